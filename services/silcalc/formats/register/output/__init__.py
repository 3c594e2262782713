"""What is made of a register: its results in each form, its project, and a starter."""

"""A plant's records as people keep them, and its review, plan and advice as they take them away."""

"""What people bring and take away, with a folder for each kind.

The three modules beside the folders are public: `batch`, `problems` and `schema_check`.
"""

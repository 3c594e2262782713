"""Pure calculations: checked structs in, structs out."""

"""Safety of machinery, after ISO 13849-1."""

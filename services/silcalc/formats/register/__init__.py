"""Spreadsheet registers: one row for each device."""

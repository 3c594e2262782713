"""Fault trees and block diagrams as files, and their results as text."""

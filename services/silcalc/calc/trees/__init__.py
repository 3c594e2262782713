"""Fault trees and block diagrams, on one engine."""

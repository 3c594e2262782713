"""The released path of `calc.problems`."""

from silcalc.calc.problems import PROBLEM_JSON, Problem, problem, problem_of

__all__ = ["PROBLEM_JSON", "Problem", "problem", "problem_of"]

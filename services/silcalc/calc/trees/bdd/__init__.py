"""Decision diagrams: modules, probabilities, cut sets and bounds."""

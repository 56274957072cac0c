"""The parts of `./dev bench`. Only `plots` needs more than the standard library."""

"""`install` puts this on a SAMD21 in the place of a module that it has left out."""

raise RuntimeError("this board is too small for " + __name__.split(".")[-1])

"""The parts on the shaft: seats, fits, keys, splines, rings, drives and bearings."""

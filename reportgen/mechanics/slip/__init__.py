"""Slip surfaces by the method of slices, in batches of arrays, and the search for the worst.

x runs to the right and y upwards. A body's `direction` is −1 if it slides to the left and +1 if
to the right. It leaves the ground at its *exit* and enters it, uphill, at its *entry*.
"""

"""Treebanking and training: from choices among analyses to the weights that rank them."""

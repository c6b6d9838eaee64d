"""What a grammar writer asks besides a parse: why not, in what orders, and what else."""

"""What the engines run on: numba, BLAS, optional libraries and Dask."""

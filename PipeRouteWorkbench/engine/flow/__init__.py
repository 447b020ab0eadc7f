"""The flow in routed pipelines. It needs numpy, and no numba."""

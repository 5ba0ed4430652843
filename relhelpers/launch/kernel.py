"""Make sure that notebooks run in the Python that has the course installed."""

from jupyter_client.kernelspec import KernelSpecManager
from traitlets import default


class ThisPythonOnly(KernelSpecManager):
    """Offers one kernel, "python3", whatever else has been registered under that name."""

    @default("kernel_dirs")
    def _search_nowhere(self) -> list[str]:
        return []  # Jupyter then falls back on the Python that it is running in

import os

from tests.support import PROJECT

# A child process runs this checkout too, whatever its directory and whatever is installed.
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(PROJECT), os.environ.get("PYTHONPATH")]))
# The tests run on every core already, and OpenBLAS's idle threads would spin beside them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

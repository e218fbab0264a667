import os

from tests.support import PROJECT

# A child process runs this checkout too, whatever its directory and whatever is installed.
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(PROJECT), os.environ.get("PYTHONPATH")]))

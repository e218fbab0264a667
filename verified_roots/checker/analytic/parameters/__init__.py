"""What the rule `parametric` needs beside the steps and the witnesses."""

"""All heavy work. It runs in processes of its own, within limits, under the name of its inputs."""

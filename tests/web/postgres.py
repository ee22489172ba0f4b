"""A throw-away PostgreSQL cluster on a free loopback port."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path


def find_initdb():
    """Debian keeps the server's programs off the PATH."""
    kept = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    return shutil.which("initdb") or (str(kept[-1]) if kept else None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Cluster:
    def __init__(self, url):
        self._url = url

    def new_database(self):
        """Returns its URL."""
        import psycopg

        name = f"grader_{secrets.token_hex(4)}"
        with psycopg.connect(f"{self._url}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{self._url}/{name}"


@contextmanager
def running_cluster(initdb, durable=False):
    # PostgreSQL refuses to run as root.
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    owner = {"user": "postgres", "group": "postgres", "extra_groups": []} if is_root else {}
    control = Path(initdb).resolve().with_name("pg_ctl")
    with tempfile.TemporaryDirectory(prefix="grader-pg-") as folder:
        data, log, password = Path(folder, "data"), Path(folder, "log"), Path(folder, "password")

        def run(*command, check=True):
            # Not a pipe: the server would inherit it and hold it open.
            with Path(folder, "output").open("wb") as output:
                done = subprocess.run(command, cwd=folder, stdout=output, stderr=output, timeout=120, **owner)
            if check and done.returncode:
                said = (path.read_text() for path in (Path(folder, "output"), log) if path.exists())
                raise RuntimeError("".join(said))

        password.write_text(secrets.token_hex(16))
        if is_root:
            for path in (folder, password):
                shutil.chown(path, "postgres", "postgres")
        account = "--username=grader", "--auth=scram-sha-256", f"--pwfile={password}"
        run(initdb, "-D", data, *account, "--encoding=UTF8", "--locale=C", "--no-sync")
        port = free_port()
        with (data / "postgresql.conf").open("a") as conf:
            conf.write(f"listen_addresses = '127.0.0.1'\nport = {port}\nunix_socket_directories = ''\n")
            conf.write(f"fsync = {'on' if durable else 'off'}\n")
        try:
            run(control, "start", "-D", data, "-l", log, "--wait")
            yield Cluster(f"postgresql://grader:{password.read_text()}@127.0.0.1:{port}")
        finally:
            run(control, "stop", "-D", data, "--mode=immediate", "--wait", check=False)

"""What git knows about the course's folder. With no git, every answer is empty."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

FOLDERS = ("notebooks", "data")


@dataclass(frozen=True)
class Clone:
    """A commit is named as git names it; ":0" is the index, and ":2" and ":3" a conflict."""

    root: Path

    def ask(self, *words: str) -> bytes | None:
        """The output of a git command, or None if it fails."""
        if not (self.root / ".git").exists():  # git would answer for a repository further up
            return None
        line = ["git", "--literal-pathspecs", *words]
        try:
            done = subprocess.run(line, cwd=self.root, capture_output=True, check=False)
        except OSError:
            return None
        return None if done.returncode else done.stdout

    def _words(self, *words: str) -> list[str]:
        return (self.ask(*words) or b"").decode("ascii", "replace").split()

    def _paths(self, command: str, *words: str) -> list[str]:
        listing = (self.ask(command, "-z", *words) or b"").decode("utf-8", "replace")
        return sorted(set(listing.split("\0")) - {""})

    def read(self, commit: str, name: str) -> bytes | None:
        return self.ask("cat-file", "blob", f"{commit}:{name}")

    def files(self, commit: str) -> list[str]:
        return self._paths("ls-tree", "-r", "--name-only", commit)

    def changed(self, *commits: str) -> list[str]:
        """The notebooks and data that differ between two commits, or from one on the disk."""
        options = ("--name-only", "--no-renames", "--diff-filter=d")
        return self._paths("diff", *options, *commits, "--", *FOLDERS)

    def unfinished(self) -> str | None:
        """The name "MERGE_HEAD" or "REBASE_HEAD", while one of these waits for its conflicts."""
        for name, sign in (("MERGE_HEAD", "MERGE_HEAD"), ("REBASE_HEAD", "rebase-merge")):
            path = self.ask("rev-parse", "--git-path", sign)
            if path and (self.root / path.decode("utf-8", "replace").strip()).exists():
                return name
        return None

    def published(self) -> str:
        """The last commit that came from where the clone came from, and not from its owner."""
        if self.unfinished() == "MERGE_HEAD":
            return "MERGE_HEAD"
        return [*self._words("merge-base", "HEAD", "@{upstream}"), "HEAD"][0]

    def stashes(self) -> list[str]:
        """Newest first."""
        return self._words("stash", "list", "--format=%H")

    def first_checkout(self) -> str:
        """The oldest commit that git remembers having had on the disk here."""
        return ["HEAD", *self._words("reflog", "--format=%H")][-1]

    def restore(self, name: str) -> bool:
        return self.ask("checkout", "HEAD", "--", name) is not None

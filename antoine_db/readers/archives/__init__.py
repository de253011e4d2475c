"""The members of an archive, one at a time. Nothing is unpacked to disk, and a member's name is only text.

`tar` reads tar and gzip, `zip` reads zip, and `members` has what both give and their limits.
"""

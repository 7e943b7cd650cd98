"""The problems that come with Kingpost: one short file each, in topic folders."""

"""What the pages share: the current network and growth, settings, links and downloads."""

"""From the files of many programs to a market: who applies where, with what score, for how many seats."""

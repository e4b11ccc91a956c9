"""How scenarios and results travel: links, edits, files, exports, and the words that go with them."""

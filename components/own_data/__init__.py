"""The Data pages: previews of files, the explorer and the resource charts."""

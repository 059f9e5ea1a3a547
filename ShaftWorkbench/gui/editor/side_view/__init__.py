"""The editor's side view, in which items are picked and dragged."""

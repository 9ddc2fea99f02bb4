"""The work that the commands share: one drive judged, second opinions, audits and plans."""

"""What all kinds share: the common keys, life laws, the frame of a note, templates and schemas."""

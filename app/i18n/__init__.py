"""Other languages. Sentences are written in English, and translated where they are shown."""

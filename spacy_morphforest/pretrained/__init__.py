"""The bundled models. They derive from wordfreq, and are under CC BY-SA 4.0 (see NOTICE)."""

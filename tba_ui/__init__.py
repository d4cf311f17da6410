"""The app: a package for each page, on top of views, the session and the runtime."""

"""The browser app: a page, and a JSON API that calls the library. The server keeps no projects."""

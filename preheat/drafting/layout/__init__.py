"""Place views and panels on sheets, and give them their titles."""

CREATE TABLE fields (key TEXT, name TEXT, text TEXT NOT NULL, until_s REAL NOT NULL, PRIMARY KEY (key, name));
INSERT INTO fields VALUES ('datasets', 'version', '1', 9e999);
INSERT INTO fields VALUES ('datasets', '76d6089a64bbbd8b4cdc0a0a', '{"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa": {"network": "12ca", "kept_s": 1798610400.0, "size_bytes": 3000, "is_shared": false, "about": {"title": "Home", "about": "2023", "series": "demand_gw", "uploads": ["0123456789abcdef01234567"], "is_personal": true}}}', 9e999);

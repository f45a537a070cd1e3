SELECT Names, Array / "Set" AS "Times the work"
FROM steps
WHERE Names IN (2000, 10000, 20000);

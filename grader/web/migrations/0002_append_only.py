"""The database itself refuses to change the history.

SQLite drops a table's triggers when a migration rebuilds the table, so such a migration must make them again.
"""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

TABLES = ("web_save", "web_marking", "web_score", "web_event")
REFUSAL = "'the history is append-only'"


def protect(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    if editor.connection.vendor == "sqlite":
        for table in TABLES:
            for change in ("update", "delete"):
                editor.execute(
                    f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
                    f"BEGIN SELECT RAISE(ABORT, {REFUSAL}); END"
                )
        return
    editor.execute(
        "CREATE FUNCTION web_refuse() RETURNS trigger LANGUAGE plpgsql "
        f"AS $$ BEGIN RAISE EXCEPTION {REFUSAL}; END $$"
    )
    for table in TABLES:
        editor.execute(
            f"CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "EXECUTE FUNCTION web_refuse()"
        )


class Migration(migrations.Migration):
    dependencies = (("web", "0001_initial"),)
    operations = (migrations.RunPython(protect),)

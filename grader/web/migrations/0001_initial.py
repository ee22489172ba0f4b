"""The first tables."""

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    operations = (
        migrations.CreateModel(
            name="Exam",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.TextField()),
                ("mode", models.CharField(max_length=20)),
                ("opens", models.DateTimeField(null=True)),
                ("closes", models.DateTimeField(null=True)),
                ("minutes", models.IntegerField(null=True)),
                ("tries", models.IntegerField(null=True)),
                ("ended", models.BooleanField(default=False)),
                ("released", models.BooleanField(default=False)),
                ("withdrawn", models.BooleanField(default=False)),
                ("revision", models.IntegerField(default=0)),
                ("record", models.TextField()),
                ("correction", models.TextField(default="")),
            ],
        ),
        migrations.CreateModel(
            name="Failure",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("count", models.IntegerField(default=0)),
                ("since", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="Instructor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, unique=True)),
                ("password", models.TextField(default="")),
                ("stamp", models.CharField(max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="Setting",
            fields=[
                ("name", models.CharField(max_length=50, primary_key=True, serialize=False)),
                ("value", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Seat",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("student", models.TextField()),
                ("name", models.TextField()),
                ("code", models.CharField(max_length=40, null=True, unique=True)),
                ("time_factor", models.FloatField(default=1.0)),
                ("started", models.DateTimeField(null=True)),
                ("submitted", models.DateTimeField(null=True)),
                ("saves", models.IntegerField(default=0)),
                ("answers", models.JSONField()),
                ("practice", models.JSONField(default=dict)),
                ("paper", models.TextField()),
                (
                    "exam",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, to="web.exam"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Score",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("by", models.TextField()),
                ("question", models.TextField()),
                ("points", models.FloatField(null=True)),
                ("out_of", models.FloatField()),
                ("reason", models.TextField()),
                ("typed", models.TextField()),
                ("seat", models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="web.seat")),
            ],
        ),
        migrations.CreateModel(
            name="Save",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("number", models.IntegerField()),
                ("question", models.TextField()),
                ("text", models.TextField()),
                (
                    "seat",
                    models.ForeignKey(
                        db_index=False, on_delete=django.db.models.deletion.PROTECT, to="web.seat"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Marking",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("saves", models.IntegerField()),
                ("revision", models.IntegerField()),
                ("attempts", models.TextField()),
                ("seat", models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="web.seat")),
            ],
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("by", models.TextField()),
                ("text", models.TextField()),
                ("exam", models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="web.exam")),
                (
                    "seat",
                    models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to="web.seat"),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="seat",
            constraint=models.UniqueConstraint(fields=("exam", "student"), name="one_seat_each"),
        ),
        migrations.AddConstraint(
            model_name="save",
            constraint=models.UniqueConstraint(fields=("seat", "number"), name="saves_in_order"),
        ),
    )

"""A Django REST API with simplejwt's own views, for pages on another origin. It prints its port."""
import tempfile
from socketserver import ThreadingMixIn
from wsgiref.simple_server import WSGIServer, make_server

import django
from django.conf import settings

database = tempfile.NamedTemporaryFile()
settings.configure(
    SECRET_KEY="for tests" * 4,
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "rest_framework_simplejwt.token_blacklist"],
    MIDDLEWARE=["corsheaders.middleware.CorsMiddleware"],
    CORS_ALLOWED_ORIGIN_REGEXES=[r"^http://127\.0\.0\.1:\d+$"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database.name}},
    PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework_simplejwt.authentication.JWTAuthentication"],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    },
)
django.setup()

from django.contrib.auth.models import User
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.urls import path
from rest_framework import serializers
from rest_framework.decorators import api_view, permission_classes
from rest_framework.pagination import LimitOffsetPagination
from rest_framework.permissions import IsAuthenticated
from rest_framework.response import Response
from rest_framework_simplejwt.views import TokenBlacklistView, TokenObtainPairView, TokenRefreshView


class Address(serializers.Serializer):
    city = serializers.CharField()


class Flat(serializers.Serializer):
    floor = serializers.IntegerField(allow_null=True)
    tags = serializers.ListField()
    address = Address()


@api_view(["PATCH"])
def flat(request):
    """Answers with the fields that it would change."""
    changes = Flat(data=request.data, partial=True)
    changes.is_valid(raise_exception=True)
    return Response(changes.validated_data)


@api_view(["GET"])
@permission_classes([IsAuthenticated])
def me(request):
    return Response(request.user.username)


@api_view(["GET"])
def numbers(request):
    pages = LimitOffsetPagination()
    return pages.get_paginated_response(pages.paginate_queryset(list(range(5)), request))


urlpatterns = [
    path("sign-in", TokenObtainPairView.as_view()),
    path("session", TokenRefreshView.as_view()),
    path("sign-out", TokenBlacklistView.as_view()),
    path("me", me),
    path("flat", flat),
    path("numbers", numbers),
]

call_command("migrate", verbosity=0)
for name in ["ada", "bob"]:
    User.objects.create_user(name, password="right")


class Server(ThreadingMixIn, WSGIServer):
    """A browser opens connections ahead of their use, which would block a single thread."""

    daemon_threads = True


server = make_server("127.0.0.1", 0, get_wsgi_application(), Server)
print(server.server_port, flush=True)
try:
    server.serve_forever()
except KeyboardInterrupt:
    pass

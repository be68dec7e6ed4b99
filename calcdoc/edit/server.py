"""The server: the page's own files, and its requests, each answered by a line of JSON for every event."""

import asyncio
import json
import logging
import os
import secrets
import socket
import threading
from collections.abc import Coroutine, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

from aiohttp import web
from pydantic import ValidationError

from calcdoc.assets import FONTS, STYLES, TEMPLATES
from calcdoc.edit.folder import Folder
from calcdoc.edit.guards import LOOPBACK, MAX_REQUEST, add_headers, guard
from calcdoc.edit.jobs import Event, Job, Overtaken
from calcdoc.edit.requests import REQUESTS, Request
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.recording.heartbeat import on_each_trial
from calcdoc.render.review import inlining


@contextmanager
def serving(folder: Folder, port: int = 0) -> Iterator[str]:
    """Serves from another thread until the block ends. Gives the page's address, which holds the token."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        problem = os.strerror(error.errno or 0)
        raise CalcdocError(f"--port {port}: cannot be used: {problem}; name another, or leave it out") from error
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    loop = asyncio.new_event_loop()

    def wait_for(step: Coroutine[None, None, None]) -> None:
        asyncio.run_coroutine_threadsafe(step, loop).result()

    with listener, ThreadPoolExecutor(1) as calculator:
        # A request that the browser drops is cancelled, which stops its job.
        runner = web.AppRunner(
            _application(folder, token, port, calculator),
            access_log=None,
            handler_cancellation=True,
            shutdown_timeout=0.2,
        )
        (thread := threading.Thread(target=loop.run_forever, daemon=True)).start()
        try:
            wait_for(runner.setup())
            wait_for(web.SockSite(runner, listener).start())
            yield f"http://{LOOPBACK}:{port}/{token}/"
        finally:
            wait_for(runner.cleanup())
            wait_for(loop.shutdown_default_executor())
            loop.call_soon_threadsafe(loop.stop)
            thread.join()
    loop.close()


def _application(folder: Folder, token: str, port: int, calculator: ThreadPoolExecutor) -> web.Application:
    own = _own_files()

    async def own_file(request: web.Request) -> web.Response:
        if (name := request.match_info.get("name", "")) not in own:
            raise web.HTTPNotFound
        return web.Response(text=own[name][0], content_type=own[name][1])

    async def package(request: web.Request) -> web.FileResponse:
        with suppress(CalcdocError):
            if (name := request.match_info["name"]) in folder.packages():
                return web.FileResponse(folder.inside(name), headers={"Content-Type": "application/pdf"})
        raise web.HTTPNotFound

    async def answer(request: web.Request) -> web.StreamResponse:
        if not (kind := REQUESTS.get(request.match_info["name"])):
            raise web.HTTPNotFound
        try:
            asked = kind.model_validate_json(await request.read())
        except ValidationError:
            # Its message would quote the request, which may hold a passphrase.
            raise web.HTTPBadRequest(text="The request was not understood, or is too large.") from None
        return await _streamed(request, asked, folder, calculator if kind.calculates else None)

    application = web.Application(middlewares=[guard(token, port)], client_max_size=MAX_REQUEST)
    application.on_response_prepare.append(add_headers)
    application.add_routes(
        [
            web.get(f"/{token}/", own_file),
            web.get(f"/{token}/{{name}}", own_file),
            web.get(f"/{token}/packages/{{name}}", package),
            web.static(f"/{token}/fonts", FONTS),
            web.post(f"/{token}/{{name}}", answer),
        ]
    )
    return application


def _own_files() -> dict[str, tuple[str, str]]:
    fonts, styles = ((STYLES / name).read_text("utf-8") for name in ("fonts.css", "edit.css"))
    return {
        "": ((TEMPLATES / "edit" / "page.html").read_text("utf-8"), "text/html"),
        "page.js": (inlining.script("edit"), "text/javascript"),
        "page.css": (fonts + inlining.styles() + styles, "text/css"),
    }


async def _streamed(
    request: web.Request, asked: Request, folder: Folder, executor: ThreadPoolExecutor | None
) -> web.StreamResponse:
    loop, events = asyncio.get_running_loop(), asyncio.Queue[Event | None]()
    job = Job(lambda event: loop.call_soon_threadsafe(events.put_nowait, event))
    response = web.StreamResponse(headers={"Content-Type": "application/x-ndjson"})
    loop.run_in_executor(executor, _run, asked, job, folder).add_done_callback(lambda _: events.put_nowait(None))
    try:
        with suppress(ConnectionError):
            await response.prepare(request)
            while (event := await events.get()) is not None:
                await response.write(json.dumps(event, default=str).encode() + b"\n")
    finally:
        job.stop()
    return response


def _run(asked: Request, job: Job, folder: Folder) -> None:
    with suppress(Overtaken), on_each_trial(job.count_trial):
        try:
            job.check()
            asked.run(job, folder)
        except CalcdocError as error:
            job.tell(error=str(error))
        except OSError as error:
            job.tell(error=f"{error.filename or folder.path}: {error.strerror}")
        except Exception as error:
            logging.getLogger(__name__).exception("error: a fault in calcdoc")
            job.tell(error=f"A fault in calcdoc ({type(error).__name__}). Its window has the details.")

"""Sends batches of raw messages to the kernel, and prints each one's reply and what was published for it, as JSON.

A message is [type, content] or [type, content, options]. A batch is sent whole before any answer is awaited.
"""
import json
import sys
import time

from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

manager = KernelManager(kernel_name="scanwright")
manager.start_kernel()
client = manager.client()
client.start_channels()
stranger = Session(key=b"another key")
published = [client.get_iopub_msg(timeout=120)]


def send(kind, content, options=None):
    options = options or {}
    channel = client.control_channel if options.get("control") else client.shell_channel
    message = client.session.msg(kind, content)
    time.sleep(options.get("after", 0))
    if options.get("forged"):
        stranger.send(channel.socket, message)
    else:
        channel.send(message)
    return message["msg_id"], kind, options


def caused_by(request):
    return [each for each in published if each["parent_header"].get("msg_id") == request]


def outcome(request, kind, options):
    if options.get("forged"):
        return {}
    if "type" in options:
        client.get_stdin_msg(timeout=60)
        client.input(options["type"])
    receive = client.get_control_msg if options.get("control") else client.get_shell_msg
    reply = receive(timeout=120) if kind.endswith("_request") else None
    assert reply is None or reply["parent_header"]["msg_id"] == request
    while not any(each["content"].get("execution_state") == "idle" for each in caused_by(request)):
        published.append(client.get_iopub_msg(timeout=60))
    return {
        "type": reply and reply["msg_type"],
        "reply": reply and reply["content"],
        "kinds": [each["content"].get("execution_state", each["msg_type"]) for each in caused_by(request)],
        "published": [each["content"] for each in caused_by(request)],
    }


try:
    outcomes = {}
    for batch in json.load(sys.stdin):
        sent = {name: send(*message) for name, message in batch.items()}
        outcomes.update({name: outcome(*request) for name, request in sent.items()})
    outcomes["kernel"] = {
        "first": published[0]["content"],
        "sessions": len({each["header"]["session"] for each in published} | {client.session.session}),
        "beating": client.hb_channel.is_beating(),
        "exit": manager.provisioner.process.wait(30),
    }
    print(json.dumps(outcomes))
finally:
    manager.shutdown_kernel(now=True)

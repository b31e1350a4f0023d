"""Sends the requests on standard input to the kernel, and prints what came back, both as JSON."""
import json
import sys
import time

from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="scanwright", startup_timeout=120)


def execute(code, interrupt=False):
    outputs = []

    def note(message):
        if message["msg_type"] in ("stream", "display_data", "execute_result", "error"):
            outputs.append(message["content"])
            if interrupt and "started" in message["content"].get("text", ""):
                time.sleep(1)
                manager.interrupt_kernel()

    reply = client.execute_interactive(code, output_hook=note, timeout=120)
    return {"status": reply["content"]["status"], "outputs": outputs}


def answer(request):
    if "run" in request:
        return execute(request["run"], request.get("interrupt", False))
    kind = "complete" if "complete" in request else "inspect"
    return getattr(client, kind)(request[kind], reply=True, timeout=60)["content"]


try:
    print(json.dumps([answer(request) for request in json.load(sys.stdin)]))
finally:
    manager.shutdown_kernel()

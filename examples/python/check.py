"""Asks the local agent for a decision. Exits with 0 on an allow, 1 on a deny, and 2 with no decision."""

import argparse
import json
import sys

import grpc

import authorizer_pb2
import authorizer_pb2_grpc


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("subject", "action", "resource"):
        parser.add_argument(name)
    parser.add_argument("--context", type=json.loads, default={}, help="a JSON object")
    parser.add_argument("--agent", default="127.0.0.1:7420", help="host:port on loopback, or unix:PATH")
    args = parser.parse_args()
    if not isinstance(args.context, dict):
        parser.error("--context must be a JSON object")

    try:
        request = authorizer_pb2.CheckRequest(
            subject={"id": args.subject}, action={"name": args.action}, resource={"id": args.resource}
        )
        request.context.update(args.context)
    except (ValueError, OverflowError) as error:
        parser.error(f"the request cannot be sent: {error}")

    # A service makes one channel and keeps it. The agent is on this machine, never behind a proxy.
    with grpc.insecure_channel(args.agent, options=[("grpc.enable_http_proxy", 0)]) as channel:
        try:
            reply = authorizer_pb2_grpc.AuthorizerStub(channel).Check(request, timeout=2)
        except grpc.RpcError as error:
            print(f"no decision ({error.code().name}): {error.details()}", file=sys.stderr)
            return 2

    # Test for the allow: an empty reply is neither an allow nor a deny.
    allowed = reply.decision == authorizer_pb2.DECISION_ALLOW
    why = f"{reply.reason}: {', '.join(reply.by)}" if reply.by else reply.reason
    print(f"{'allow' if allowed else 'deny'} ({why})")
    return 0 if allowed else 1


if __name__ == "__main__":
    sys.exit(main())

version: v2
modules:
  - path: proto
lint:
  use:
    - STANDARD
  except:
    # The service is called rhabac.v1.Authorizer.
    - SERVICE_SUFFIX
breaking:
  use:
    - FILE

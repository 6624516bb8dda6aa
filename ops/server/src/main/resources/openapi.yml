openapi: 3.1.0
info:
  title: Regroup
  version: "1"
  description: |
    A control plane for robot and drone fleets. Metres and seconds; x points east, y north.

    A server with a token file wants a token on every operation that has `x-roles`, from one of those
    roles. `x-service` is the service whose process has the route; the others are on every process.
    Answers may gain members in later releases.
security:
  - token: []
paths:
  /api/v1/missions:
    get:
      operationId: listMissions
      summary: Every mission, newest first.
      x-service: console
      x-roles: [viewer, operator]
      parameters:
        - {name: limit, in: query, description: "The most ended missions to give. Without `before`, every mission under way comes ahead of them.", schema: {type: integer, minimum: 0}}
        - {name: before, in: query, description: Give only those that were submitted before the mission with this id., schema: {type: string}}
      responses:
        "200":
          description: The missions.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Mission"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: submitMission
      summary: Starts a mission.
      description: A 409 means that one of its robots serves another mission, or that its id is taken.
      x-service: console
      x-roles: [operator]
      parameters:
        - {name: fleet, in: query, description: One of `/api/v1/fleets`., schema: {type: string, default: real}}
        - {name: speed, in: query, description: "Times real time, for a simulated fleet.", schema: {type: number, default: 1, minimum: 0.01, maximum: 1000}}
      requestBody: {$ref: "#/components/requestBodies/MissionFile"}
      responses:
        "201": {$ref: "#/components/responses/Submitted"}
        "200":
          $ref: "#/components/responses/Submitted"
          description: The very same file was submitted before, and is not started again.
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/pause:
    post:
      operationId: pauseAll
      summary: Pauses every mission under way. It is no emergency stop.
      x-service: console
      x-roles: [operator]
      responses:
        "202":
          description: Kafka holds a request for each of these missions.
          content:
            application/json:
              schema: {type: object, required: [missions], properties: {missions: {type: array, items: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getMission
      summary: Where a mission stands.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: The mission.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Mission"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/model:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getModel
      summary: The mission as submitted, in one fixed form.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: The model.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Model"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/parts:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: listParts
      summary: The parts of its history, from the first on.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: Each lasts until the next begins.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  required: [part, from, beganAt, archived]
                  properties:
                    part: {type: integer}
                    from: {type: number, description: Seconds since the mission's start.}
                    beganAt: {type: string, format: date-time}
                    archived: {type: boolean}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/trace:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getTrace
      summary: The trace so far.
      x-service: console
      x-roles: [viewer, operator]
      parameters: [{$ref: "#/components/parameters/Part"}]
      responses:
        "200":
          description: The trace.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trace"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/events:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: followEvents
      summary: The history as server-sent events, from its start until `MissionEnded`.
      x-service: console
      x-roles: [viewer, operator]
      parameters:
        - {name: Last-Event-ID, in: header, description: Resume after this event., schema: {type: integer, minimum: 0}}
        - {$ref: "#/components/parameters/Part"}
        - {name: positions, in: query, description: Whether to send `Positions`., schema: {type: boolean, default: true}}
        - {name: snapshot, in: query, description: Whether a long patrol may start with a `Snapshot` in place of its past., schema: {type: boolean, default: false}}
      responses:
        "200":
          description: Each `data` line is one event. All but `Positions` and `CaughtUp` have an `id`.
          content:
            text/event-stream:
              schema: {$ref: "#/components/schemas/Event"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/recording:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getRecording
      summary: The history so far, hash-chained and signed.
      x-service: console
      x-roles: [viewer, operator]
      parameters: [{$ref: "#/components/parameters/Part"}]
      responses:
        "200": {description: An Avro container file., content: {application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/audit:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getAudit
      summary: Audits the history so far.
      x-service: console
      x-roles: [viewer, operator]
      parameters: [{$ref: "#/components/parameters/Part"}]
      responses:
        "200":
          description: The verdict.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Verdict"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/pause:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: pauseMission
      summary: Holds the robots where they are.
      x-service: console
      x-roles: [operator]
      responses: &accepted
        "202":
          description: Kafka holds the request. A mission that has ended gives a 409 instead.
          content:
            application/json:
              schema: {type: object, required: [id], properties: {id: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/resume:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: resumeMission
      summary: Lets a paused mission go on.
      x-service: console
      x-roles: [operator]
      responses: *accepted
  /api/v1/missions/{id}/finish:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: finishMission
      summary: Lets an open mission end when its work is done.
      x-service: console
      x-roles: [operator]
      responses: *accepted
  /api/v1/missions/{id}/changes:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: changeMission
      summary: Adds or cancels work, or closes or reopens an area.
      description: A change that is malformed, or that no fleet could satisfy, gives a 400 and has no effect.
      x-service: console
      x-roles: [operator]
      parameters:
        - name: Idempotency-Key
          in: header
          description: A repeat of one of the mission's latest 10,000 keys changes nothing.
          schema: {type: string}
      requestBody:
        required: true
        description: One change without a time, in YAML or JSON; see docs/reference/changing-work.md.
        content:
          application/yaml:
            schema: {type: object}
          application/json:
            schema: {type: object}
      responses: &decided
        "202":
          description: The change has taken effect, or, with `decided` false, is in Kafka and was not decided within 20 s.
          content:
            application/json:
              schema: {type: object, required: [id, decided], properties: {id: {type: string}, decided: {type: boolean}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/orders:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: listOrders
      summary: A page of orders, as they came.
      x-service: console
      x-roles: [viewer, operator]
      parameters:
        - {$ref: "#/components/parameters/Part"}
        - {name: state, in: query, description: "States, with commas between.", schema: {type: string}}
        - {name: after, in: query, description: The id of the last order on the page before., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, default: 100, minimum: 1, maximum: 1000}}
      responses:
        "200":
          description: The orders. A page that is not full is the last.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Order"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addOrders
      summary: Takes one order, or a list whole or not at all.
      description: The same order again changes nothing. Another under an id that the mission has had gives a 409.
      x-service: console
      x-roles: [operator]
      requestBody:
        required: true
        description: At most 2 MiB.
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/NewOrder"
                - {type: array, items: {$ref: "#/components/schemas/NewOrder"}}
      responses:
        "202":
          description: The mission has them, or, with `decided` false, they are in Kafka and were not decided within 20 s.
          content:
            application/json:
              schema:
                type: object
                required: [id, decided, orders]
                properties: {id: {type: string}, decided: {type: boolean}, orders: {type: array, items: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/orders/{order}:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Order"}]
    get:
      operationId: getOrder
      summary: Where an order stands.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: The order.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Order"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelOrder
      summary: Cancels an order. A load that is aboard goes back to its first stop.
      description: One that is done or waived gives a 409.
      x-service: console
      x-roles: [operator]
      responses: *decided
  /api/v1/missions/{id}/orders/{order}/explanation:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Order"}]
    get:
      operationId: explainOrder
      summary: Where an order's time went.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: What `regroup explain --order --json` prints; see docs/reference/orders.md.
          content:
            application/json:
              schema: {type: object}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/report:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getReport
      summary: How the shift has gone so far.
      x-service: console
      x-roles: [viewer, operator]
      parameters: [{$ref: "#/components/parameters/Part"}]
      responses:
        "200":
          description: What `regroup report --json` prints; see docs/reference/orders.md.
          content:
            application/json:
              schema: {type: object}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/missions/{id}/abort:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: abortMission
      summary: Ends a mission for good, and frees its robots.
      x-service: console
      x-roles: [operator]
      responses: *accepted
  /api/v1/missions/{id}/faults:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: injectFault
      summary: Breaks or mends a robot on purpose.
      description: A mission with real robots gives a 403, unless the server has `--allow-injection`.
      x-service: console
      x-roles: [operator]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Fault"}
      responses: *accepted
  /api/v1/missions/{id}/robots:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: addSpare
      summary: Adds a robot, which takes up work that would be waived.
      x-service: console
      x-roles: [operator]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Robot"}
      responses: *accepted
  /api/v1/missions/{id}/robots/{robot}/take-out:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Robot"}]
    post:
      operationId: takeOut
      summary: Takes a robot out of service at once, where it is.
      x-service: console
      x-roles: [operator]
      requestBody: {$ref: "#/components/requestBodies/Reason"}
      responses: *accepted
  /api/v1/missions/{id}/robots/{robot}/wind-down:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Robot"}]
    post:
      operationId: windDown
      summary: Has a robot deliver what it has begun and park, and then takes it out of service.
      x-service: console
      x-roles: [operator]
      requestBody: {$ref: "#/components/requestBodies/Reason"}
      responses: *accepted
  /api/v1/missions/{id}/robots/{robot}/put-back:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Robot"}]
    post:
      operationId: putBack
      summary: Puts a robot back in service.
      x-service: console
      x-roles: [operator]
      responses: *accepted
  /api/v1/missions/{id}/robots/{robot}/place:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Robot"}]
    post:
      operationId: place
      summary: Says where a robot stands that cannot move, which frees the rest of its grant.
      x-service: console
      x-roles: [operator]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [at], properties: {at: {$ref: "#/components/schemas/Point"}}}
      responses: *accepted
  /api/v1/missions/{id}/robots/{robot}/carry-off:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Robot"}]
    post:
      operationId: carryOff
      summary: Says that a robot that cannot move is off the floor.
      x-service: console
      x-roles: [operator]
      responses: *accepted
  /api/v1/robots:
    get:
      operationId: listRobots
      summary: Every robot of every mission under way, those in trouble first.
      description: The answer may be half a second old.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: The robots, and their missions.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/FleetOverview"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/fleets:
    get:
      operationId: listFleets
      summary: The fleets that can fly a mission, which are `real` and this server's drivers.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: Their names.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/examples:
    get:
      operationId: listExamples
      summary: Example missions.
      x-service: console
      x-roles: [viewer, operator]
      responses:
        "200":
          description: Each with its file's text.
          content:
            application/json:
              schema:
                type: array
                items: {type: object, properties: {name: {type: string}, source: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plans:
    post:
      operationId: previewPlan
      summary: Plans a mission in virtual time, and starts nothing.
      x-service: console
      x-roles: [operator]
      parameters:
        - {name: faults, in: query, description: Whether to play the scripted faults., schema: {type: boolean, default: false}}
      requestBody: {$ref: "#/components/requestBodies/MissionFile"}
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/imports:
    post:
      operationId: importSite
      summary: Makes a mission's file of a site map, and keeps nothing.
      description: Where a level or a graph is still to be chosen, the 400 has `choose` and `choices`.
      x-service: console
      x-roles: [operator]
      parameters:
        - {name: name, in: query, description: "The file's name, for messages and the mission's id.", schema: {type: string, default: site}}
        - {name: level, in: query, schema: {type: string}}
        - {name: graph, in: query, description: A fleet's graph or a vehicle type., schema: {type: string}}
        - {name: imageBytes, in: query, description: How many bytes at the body's end are a ROS map's image., schema: {type: integer, minimum: 0, default: 0}}
      requestBody: {required: true, description: "The site map, then any image. At most 32 MiB.", content: {application/octet-stream: {}}}
      responses:
        "200":
          description: The mission as commented YAML, and what was left out.
          content:
            application/json:
              schema:
                type: object
                required: [mission, notes]
                properties:
                  mission: {type: string}
                  notes: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/recordings:
    post:
      operationId: openRecording
      summary: Replays and audits a recording, and keeps nothing. Of a damaged one, the intact start is replayed.
      x-service: console
      x-roles: [viewer, operator]
      requestBody: {required: true, description: At most 32 MiB., content: {application/octet-stream: {}}}
      responses:
        "200": {$ref: "#/components/responses/Replay"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/telemetry:
    post:
      operationId: report
      summary: Takes robots' reports, all or none.
      description: After a 429 or a 503, send the same reports again.
      x-service: ingest
      x-roles: [robot, bridge]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/Report"
                - {type: array, maxItems: 10000, items: {$ref: "#/components/schemas/Report"}}
      responses:
        "202":
          description: Kafka holds them.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{robot}/command:
    parameters: [{$ref: "#/components/parameters/Robot"}]
    get:
      operationId: fetchCommand
      summary: A real robot's current command, which replaces any before it.
      x-service: ingest
      x-roles: [robot, bridge]
      parameters:
        - {name: after, in: query, description: The `cursor` of the last answer., schema: {type: integer, default: -1}}
        - {name: wait, in: query, description: Seconds to wait for a newer one., schema: {type: integer, default: 0, minimum: 0, maximum: 60}}
      responses:
        "200":
          description: The command.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Command"}
        "204": {description: There is none after the cursor.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/me:
    get:
      operationId: whoAmI
      summary: The token's name and roles.
      x-roles: [viewer, operator, robot, bridge]
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema:
                type: object
                required: [name, roles]
                properties:
                  name: {type: string}
                  roles: {type: array, items: {enum: [viewer, operator, robot, bridge]}}
        default: {$ref: "#/components/responses/Problem"}
  /:
    get:
      operationId: getConsole
      summary: The web console.
      x-service: console
      security: []
      responses:
        "200": {description: Its page., content: {text/html: {schema: {type: string}}}}
  /console/{file}:
    parameters: [{name: file, in: path, required: true, description: It may hold a slash., schema: {type: string}}]
    get:
      operationId: getConsoleFile
      summary: A script, style sheet or image of the console. Their names may change in any release.
      x-service: console
      security: []
      responses:
        "200": {description: The file.}
        default: {$ref: "#/components/responses/Problem"}
  /health:
    get:
      operationId: getHealth
      summary: Whether Kafka answers, and each service of this process does its work.
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /prometheus:
    get:
      operationId: getMetrics
      summary: This process's metrics.
      x-roles: [viewer, operator]
      responses:
        "200": {description: Prometheus's text format., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /openapi.yml:
    get:
      operationId: getDescription
      summary: This description.
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {schema: {type: string}}}}
  /registry/config:
    get:
      operationId: getCompatibility
      summary: The compatibility level, which is FULL_TRANSITIVE.
      x-roles: &anybody [viewer, operator, robot, bridge]
      responses: &confluent
        "200": {description: "As in Confluent's Schema Registry API. These routes are absent with `--registry`."}
        default: {$ref: "#/components/responses/Problem"}
  /registry/schemas/ids/{id}:
    parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
    get: {operationId: getSchema, summary: A schema by its id., x-roles: *anybody, responses: *confluent}
  /registry/subjects:
    get: {operationId: listSubjects, summary: The subjects., x-roles: *anybody, responses: *confluent}
  /registry/subjects/{subject}:
    parameters: [{$ref: "#/components/parameters/Subject"}]
    post:
      operationId: findSchema
      summary: A registered schema's id and version.
      x-roles: *anybody
      requestBody: {$ref: "#/components/requestBodies/AvroSchema"}
      responses: *confluent
  /registry/subjects/{subject}/versions:
    parameters: [{$ref: "#/components/parameters/Subject"}]
    get: {operationId: listVersions, summary: A subject's versions., x-roles: *anybody, responses: *confluent}
    post:
      operationId: registerSchema
      summary: A schema's id. Only an operator may register a new one.
      x-roles: *anybody
      requestBody: {$ref: "#/components/requestBodies/AvroSchema"}
      responses: *confluent
  /registry/subjects/{subject}/versions/{version}:
    parameters:
      - $ref: "#/components/parameters/Subject"
      - {name: version, in: path, required: true, description: "A number, or `latest`.", schema: {type: string}}
    get: {operationId: getVersion, summary: One version of a subject., x-roles: *anybody, responses: *confluent}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: From `regroup token`. It also works as the password of basic authentication.}
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
    Robot: {name: robot, in: path, required: true, schema: {type: string}}
    Order: {name: order, in: path, required: true, description: Its id with percent-encoding., schema: {type: string}}
    Part: {name: part, in: query, description: "The parts of a long history, such as 3 or 3-5. Default: the last two.", schema: {type: string}}
    Subject: {name: subject, in: path, required: true, schema: {type: string}}
  requestBodies:
    MissionFile:
      required: true
      description: A mission file of at most 32 MiB, whatever its content type.
      content:
        application/yaml: {schema: {type: object}}
        application/json: {schema: {type: object}}
    Reason:
      content:
        application/json:
          schema: {type: object, properties: {reason: {type: string}}}
    AvroSchema:
      required: true
      content:
        application/json:
          schema: {type: object, required: [schema], properties: {schema: {type: string}}}
  responses:
    Problem:
      description: 400 bad input, 401 no valid token, 403 not allowed, 404 unknown id, 409 conflict, 413 too large, 429 too many, 503 Kafka is away.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Submitted:
      description: Kafka holds the mission.
      content:
        application/json:
          schema:
            type: object
            required: [id, warnings]
            properties:
              id: {type: string}
              warnings: {type: array, items: {type: string}}
    Replay:
      description: A whole history. A plan has `warnings`, and a recording its `audit`.
      content:
        application/json:
          schema:
            type: object
            required: [model, trace, events]
            properties:
              model: {$ref: "#/components/schemas/Model"}
              trace: {$ref: "#/components/schemas/Trace"}
              events: {type: array, items: {$ref: "#/components/schemas/Event"}}
              warnings: {type: array, items: {type: string}}
              audit: {$ref: "#/components/schemas/Verdict"}
    Health:
      description: The whole, and in `details` each part with its `status` and `state`.
      content:
        application/json:
          schema:
            type: object
            required: [status, details]
            properties:
              status: {enum: [UP, DOWN]}
              details: {type: object}
  schemas:
    Problem:
      type: object
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors:
          description: For a mission file, every error with its place.
          type: array
          items:
            type: object
            properties: {line: {type: integer}, column: {type: integer}, message: {type: string}}
        choose: {description: "For a site map, the parameter to give.", type: string, enum: [level, graph]}
        choices: {description: The values that it can have., type: array, items: {type: string}}
    Point: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
    Skills:
      description: Skills, one skill, or `all`.
      oneOf: [{type: string}, {type: array, items: {type: string}}]
    Status: {enum: [running, idle, paused, blocked, repeating, completed, aborted]}
    Mission:
      type: object
      properties:
        id: {type: string}
        description: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        fleet: {type: string}
        speed: {type: number}
        submittedAt: {type: integer, description: Milliseconds since 1970.}
        submittedBy: {type: string}
        time: {type: number, description: Of the last change.}
        revision: {type: integer, description: -1 before the first plan.}
        violation: {type: number, description: The penalties of all waivers so far.}
        violationAhead: {type: [number, "null"], description: As of the last revision; null while blocked.}
        blockedBecause: {type: [string, "null"]}
        pausedBecause: {type: [string, "null"], description: "Why Regroup has paused it by itself, until it is resumed."}
        stepsFinished: {type: integer}
        secondsWithoutProgress: {type: integer, description: "Since it last finished a step, began to run or became blocked. It is 0 while it is paused or idle, and after its end."}
        archived: {type: boolean, description: Whether this server's archive has its recording. The list of missions leaves it out.}
        tasks: {type: integer}
        tasksEnded: {type: integer, description: How many different tasks were done or waived.}
        ordersOpen: {type: integer}
        ordersHeldUp: {type: integer, description: How many of them cannot be done now.}
        loadsStranded: {type: integer, description: How many loads will stay aboard until a person helps.}
        robots: {type: integer}
        robotsImpaired: {type: integer, description: How many lack a skill.}
        robotsLost: {type: integer, description: How many lack all their skills.}
        waits:
          type: object
          description: For up to 20 robots that traffic holds up, the one that each waits for.
          additionalProperties: {type: string}
    FleetOverview:
      type: object
      properties:
        now: {type: integer, description: Milliseconds since 1970.}
        missions:
          type: array
          items:
            type: object
            properties:
              id: {type: string}
              status: {$ref: "#/components/schemas/Status"}
              blockedBecause: {type: [string, "null"]}
              pausedBecause: {type: [string, "null"]}
              current: {type: boolean, description: "False while its history is still being read, and its robots are left out. Ask again."}
        robots: {type: array, items: {$ref: "#/components/schemas/FleetRobot"}}
    FleetRobot:
      type: object
      properties:
        name: {type: string}
        mission: {type: string}
        health: {enum: [healthy, impaired, lost, out_of_service]}
        windingDown: {type: boolean}
        reason: {type: string, description: "Why an operator took it out or wound it down, or empty."}
        battery: {type: [number, "null"], minimum: 0, maximum: 1}
        lastReport:
          type: [integer, "null"]
          description: Milliseconds since 1970. The server looks back an hour, or 250,000 reports of a partition, and gives null past that.
        trouble:
          type: [object, "null"]
          properties:
            kind: {enum: [stranded_load, lost, stuck, waiting, impaired], description: "It has a load that needs a person, lacks all skills, cannot move, has waited in traffic for 60 s, or lacks some skill."}
            seconds: {type: integer, description: "How long, on the mission's clock. A wait may count only from the history's latest snapshot."}
            lacks: {type: array, items: {type: string}}
            loads: {type: array, items: {type: string}, description: The orders and picks whose loads are stranded.}
            behind: {type: [string, "null"], description: The robot that it waits for.}
            cause: {type: [string, "null"], description: As in its latest `HealthChanged` with a loss. It may be null if that came before the history's latest snapshot.}
    Robot:
      type: object
      required: [name, at]
      properties:
        name: {type: string}
        at: {$ref: "#/components/schemas/Point"}
        speed: {type: number, minimum: 0}
        radius: {type: number, minimum: 0}
        skills: {type: array, items: {type: string}}
        capacity: {type: integer, minimum: 1}
        battery:
          type: [object, "null"]
          properties: {range: {type: number}, chargeTime: {type: number}, level: {type: number}}
    Shape:
      type: object
      description: A disc has a `radius`, and anything else a `polygon`.
      properties:
        name: {type: string}
        center: {$ref: "#/components/schemas/Point"}
        radius: {type: number}
        polygon: {type: array, items: {$ref: "#/components/schemas/Point"}}
    Model:
      type: object
      properties:
        id: {type: string}
        description: {type: string}
        bounds: {type: array, items: {type: number}}
        clearance: {type: number}
        obstacles: {type: array, items: {$ref: "#/components/schemas/Shape"}}
        regions: {type: array, items: {$ref: "#/components/schemas/Shape"}}
        lanes:
          type: array
          items:
            type: object
            properties:
              line: {type: array, items: {$ref: "#/components/schemas/Point"}}
              oneWay: {type: boolean}
              speed: {type: [number, "null"]}
        robots: {type: array, items: {$ref: "#/components/schemas/Robot"}}
        tasks: {type: array, items: {type: object}, description: "As in the file, each with its `name`."}
        rules: {type: array, items: {type: object}, description: "The file's `avoid`, each with its `name`."}
        formula: {type: [string, "null"]}
        waiveAfter: {type: number}
        open: {type: boolean}
        chargers: {type: array, items: {type: string}}
        parking: {type: array, items: {type: string}}
        orders: {type: array, items: {type: object}, description: "Those of the file, each with its `name` and its `stops`."}
    Time:
      description: Seconds from when the order is added, or an instant with its zone.
      oneOf: [{type: number, minimum: 0}, {type: string, format: date-time}]
    NewOrder:
      type: object
      description: With either `from`, `to` and `skill`, or `stops`; see docs/reference/orders.md.
      required: [id]
      properties:
        id: {type: string}
        from: {type: string}
        to: {type: string}
        skill: {type: string}
        duration: {type: number}
        notBefore: {$ref: "#/components/schemas/Time"}
        due: {$ref: "#/components/schemas/Time"}
        stops:
          type: array
          items:
            type: object
            required: [region, skill]
            properties:
              region: {type: string}
              skill: {type: string}
              duration: {type: number}
              notBefore: {$ref: "#/components/schemas/Time"}
              due: {$ref: "#/components/schemas/Time"}
        size: {type: integer, default: 1}
        priority: {type: integer, default: 0}
        penalty: {type: number, default: 1}
        giveUpAfter: {$ref: "#/components/schemas/Time"}
    Order:
      type: object
      description: Times count from the mission's start.
      required: [id, state, added, robot, stops]
      properties:
        id: {type: string}
        state: {enum: [waiting, assigned, underway, done, waived, cancelled]}
        added: {type: number}
        robot: {type: [string, "null"]}
        stops:
          description: Those made so far, and when each ended.
          type: array
          items: {type: object, properties: {region: {type: string}, time: {type: number}}}
        eta: {type: number, description: "When it should be done, while it is in a robot's tour."}
        etaAt: {type: string, format: date-time, description: "The same, with real robots."}
        waitingFor: {type: string, description: "In plain words, while it is open and has no `eta`."}
        needsPerson: {type: boolean, description: "Beside `waitingFor`: whether its load is stranded."}
        reason: {type: string, description: Why it was waived or cancelled.}
    Trace:
      type: object
      description: What `regroup simulate --json` prints; see docs/reference/missions.md.
      properties:
        mission: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        part: {type: integer, description: Only if it leaves earlier parts out.}
        from: {type: number, description: "Only if it leaves earlier parts out. When its first began."}
        violation: {type: object}
        steps: {type: array, items: {type: object}}
        cycle: {type: [object, "null"]}
        paths: {type: object}
        faults: {type: array, items: {type: object}}
        revisions: {type: array, items: {type: object}}
        orders: {type: object, description: "Only if it has had any. By id, each as an `Order`."}
        charges: {type: array, items: {type: object}, description: Only if a robot has charged.}
    Verdict:
      type: object
      description: What `regroup audit --json` prints; see docs/how-to/auditing.md.
      required: [passed]
      properties:
        passed: {type: boolean}
    Event:
      type: object
      description: The other members depend on the type; see docs/reference/api.md. Pass over a type that you do not know.
      required: [type, time]
      properties:
        type: {type: string}
        time: {type: number}
        text: {type: array, items: {type: string}, description: The event in plain words.}
    Fault:
      type: object
      description: With exactly one of `lose`, `restore` and `kind`. Real robots take only the first two, with no duration.
      required: [robot]
      additionalProperties: false
      properties:
        robot: {type: string}
        lose: {$ref: "#/components/schemas/Skills"}
        restore: {$ref: "#/components/schemas/Skills"}
        kind: {enum: [lose, restore, silence, flap, drain, slow, drop_commands, hang, fail_work, block, carry, reboot, misreport]}
        skills: {$ref: "#/components/schemas/Skills"}
        amount: {type: number, description: "For flap the seconds between changes, for drain the charge left, for slow the share of its speed, for block the radius."}
        task: {type: string, description: For fail_work.}
        at: {$ref: "#/components/schemas/Point", description: "For block, carry and misreport."}
        duration: {type: number, description: Seconds until it ends by itself.}
    Report:
      type: object
      required: [robot]
      additionalProperties: false
      properties:
        robot: {type: string}
        at: {$ref: "#/components/schemas/Point"}
        corner: {type: boolean, description: "Whether the path bends, starts or stops here."}
        battery: {type: number, minimum: 0, maximum: 1}
        failing: {$ref: "#/components/schemas/Skills", description: The skills that are unwell now. It is debounced.}
        lose: {$ref: "#/components/schemas/Skills", description: Takes effect at once.}
        restore: {$ref: "#/components/schemas/Skills"}
        source: {type: string, description: Names one run of the robot's software.}
        sequence: {type: integer, description: "Rises with each report of one source, so that repeated and late ones are known."}
        ack:
          type: object
          description: "`done` and `failed` need `at` beside it."
          required: [mission, command, outcome]
          properties:
            mission: {type: string}
            command: {type: integer}
            outcome: {enum: [accepted, done, failed]}
            detail: {type: string}
    Command:
      type: object
      properties:
        mission: {type: string}
        id: {type: integer, description: Rises within a mission. Obey each once.}
        robot: {type: string}
        time: {type: number}
        revision: {type: integer}
        attempt: {type: integer}
        cursor: {type: integer}
        order:
          type: object
          required: [type]
          properties:
            type: {enum: [Move, Work, Hold, Finish]}
            leg: {type: integer}
            route: {type: array, items: {$ref: "#/components/schemas/Point"}}
            speed: {type: number}
            step: {type: integer}
            task: {type: string}
            skill: {type: string}
            delay: {type: number}
            duration: {type: number}

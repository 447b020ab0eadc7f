<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1">
<context>
    <name>PipeRoute</name>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/actions.py" line="82"/>
        <source>Lock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Centreline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="30"/>
        <source>Import line list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="44"/>
        <source>Lines imported: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="78"/>
        <source>Export STEP</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/pcf_dialog.py" line="24"/>
        <source>Export PCF</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="122"/>
        <source>Written: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="66"/>
        <source>Open example</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Route between faces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="32"/>
        <source>Routing space</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Choose the obstacles, bounds, cell size and clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Show voxels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Show or hide the obstacles as the router sees them</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="74"/>
        <source>Add nozzle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="39"/>
        <source>New pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Join two or more selected nozzles in a pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="33"/>
        <source>Route</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Route the selected pipelines, or all if none is selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Re-route out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Route just the pipelines that a change has put out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Alternatives</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="26"/>
        <source>Check</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>List clashes, broken rules and pipelines that are out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Rules</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Set the rules of the selected pipeline, or of all if none is selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="17"/>
        <source>Keep-out volume</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Keep pipes out of the selected solid, or out of everything above it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="17"/>
        <source>Preferred zone</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Let pipes prefer the selected solid, as a rack or trunk</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Lock or unlock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>A locked pipeline keeps its route, and is only an obstacle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="180"/>
        <source>Make Draft wires of the selected pipeline; edit them and the solids follow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="217"/>
        <source>Import line list…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="217"/>
        <source>Bill of materials</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="217"/>
        <source>Make a spreadsheet of the materials and the cut list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Export bill of materials…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Write the materials and the cut list as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Export PCF…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Write a PCF file for each pipeline, for isometric and stress tools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="217"/>
        <source>Export STEP…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="217"/>
        <source>Write the pipelines, by name, to a STEP file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="289"/>
        <source>Open example: skid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="289"/>
        <source>Flanged equipment with a walkway, a rack and a draining line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="289"/>
        <source>Open example: engine room</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="289"/>
        <source>The fuel system of Niu and others (2016)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/messages.py" line="53"/>
        <source>Something unexpected went wrong: {}. The report view has the details.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/route_requests.py" line="67"/>
        <source>The model changed during the run, so the result was dropped. Route again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/route_requests.py" line="108"/>
        <source>What was to be routed has been deleted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="18"/>
        <source>Advanced</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="21"/>
        <source>Default</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="21"/>
        <source>As in the paper</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="31"/>
        <source>Automatic</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="32"/>
        <source>Engine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="33"/>
        <source>Seed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="34"/>
        <source>Population</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="35"/>
        <source>Generations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="36"/>
        <source>Crossover</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/advanced.py" line="37"/>
        <source>Mutation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="32"/>
        <source>Alternatives for {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="21"/>
        <source>Length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="22"/>
        <source>Bends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="32"/>
        <source>Generation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/choosing.py" line="26"/>
        <source>Apply</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="65"/>
        <source>compromise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="37"/>
        <source>built</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="80"/>
        <source>Convergence of grade {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="109"/>
        <source>least</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="109"/>
        <source>mean</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="37"/>
        <source>Pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="29"/>
        <source>Finding</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="26"/>
        <source>Check again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="43"/>
        <source>Checking…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="64"/>
        <source>Findings: {}. Click one to see where it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="65"/>
        <source>No clashes, and every pipeline is up to date.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="42"/>
        <source>Flip the direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="45"/>
        <source>Size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="47"/>
        <source>Straight length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="78"/>
        <source>That face has the nozzle {} already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="51"/>
        <source>Label</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="98"/>
        <source>As detected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="114"/>
        <source>Nozzle {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="123"/>
        <source>Move to the selected face</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="143"/>
        <source>Select one face first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="45"/>
        <source>Nozzle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="45"/>
        <source>Grade</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="60"/>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="61"/>
        <source>Add selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="49"/>
        <source>Waypoints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="56"/>
        <source>Add</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="58"/>
        <source>Delete</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="127"/>
        <source>A pipeline needs at least two nozzles.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="173"/>
        <source>Select other nozzles first, in the 3D view or the tree.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="37"/>
        <source>Result</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="37"/>
        <source>Starting…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="36"/>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="33"/>
        <source>Route again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="84"/>
        <source>Cancelled. Nothing was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="85"/>
        <source>{name} ({number} of {total}), generation {generation}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="72"/>
        <source>Nothing was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/route_requests.py" line="53"/>
        <source>Building the pipes…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="126"/>
        <source>Routed {} of {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="173"/>
        <source>Failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="174"/>
        <source>{length}, bends: {bends}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="194"/>
        <source>Longest unsupported span: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="197"/>
        <source>Low points: {low}. High points: {high}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="46"/>
        <source>Clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="53"/>
        <source>Insulation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="60"/>
        <source>Between fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="68"/>
        <source>Straight at nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="75"/>
        <source>Bend radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="87"/>
        <source>Pulled bends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="94"/>
        <source>Cost of a bend</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="104"/>
        <source>No pockets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="111"/>
        <source>Prefer support</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/rule_field.py" line="28"/>
        <source>Yes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="75"/>
        <source>Long radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="94"/>
        <source>Pipe that one bend is worth; 0 builds the compromise between length and bends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="23"/>
        <source>Rules for {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="23"/>
        <source>Rules for all pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="36"/>
        <source>Tick the rules in which it differs from the other pipelines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="35"/>
        <source>Obstacles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="37"/>
        <source>Keep pipes within these bounds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="40"/>
        <source>0 takes the smallest outside diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/axes_chooser.py" line="28"/>
        <source>As it is</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="65"/>
        <source>Use selection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="66"/>
        <source>All visible</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="70"/>
        <source>Cell size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="72"/>
        <source>Up</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="109"/>
        <source>All visible shapes and meshes ({})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="132"/>
        <source>{size}, or {cells} cells of {cell}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="138"/>
        <source>That may be too many for the paper engine; the default engine does not mind.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="21"/>
        <source>Pipes keep out of {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="21"/>
        <source>Pipes prefer to run in {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="27"/>
        <source>And out of everything above it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="30"/>
        <source>It is real equipment, in every pipe&apos;s way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="36"/>
        <source>For all pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/voxels.py" line="34"/>
        <source>Voxelizing…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/voxels.py" line="63"/>
        <source>Boxes: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/size_chooser.py" line="72"/>
        <source>Sch {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="125"/>
        <source>Written without these pipelines:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="48"/>
        <source> (as the other end)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="54"/>
        <source> (as chosen)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="80"/>
        <source>{}. Choose the pipe&apos;s size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Put a nozzle on each selected face, circular edge or datum</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="21"/>
        <source>pipe end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="22"/>
        <source>flange</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="23"/>
        <source>socket</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="24"/>
        <source>port</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="25"/>
        <source>plain face</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="33"/>
        <source>{}, size not shown</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="119"/>
        <source>Read as</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="84"/>
        <source>Part</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/size_chooser.py" line="27"/>
        <source>Other…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/size_chooser.py" line="29"/>
        <source>Diameter x wall, as 10x1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="45"/>
        <source>Size, where not shown</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/numba_offer.py" line="36"/>
        <source>Install numba</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/numba_offer.py" line="37"/>
        <source>Not now</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/numba_offer.py" line="31"/>
        <source>Routing needs the Python package numba. It can be downloaded into</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="59"/>
        <source>The model changed during the check. Check again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/snapshots.py" line="20"/>
        <source>Reading the model…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="123"/>
        <source>Elbow angles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="131"/>
        <source>Slope</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="141"/>
        <source>A branch joins</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="141"/>
        <source>The next larger size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="141"/>
        <source>Any larger size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/rule_field.py" line="37"/>
        <source>90, or what saves elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="131"/>
        <source>Level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/rule_field.py" line="86"/>
        <source>Elbow angles must be degrees, such as &quot;45, 90&quot;, not &quot;{}&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="73"/>
        <source>Axes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/axes_chooser.py" line="19"/>
        <source>From the model</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/axes_chooser.py" line="19"/>
        <source>Turned by</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/axes_chooser.py" line="20"/>
        <source>The directions that pipes run along</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="30"/>
        <source>Line lists (*.xlsx *.xlsm *.csv *.txt *.tsv)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="63"/>
        <source>Spec, from the flanges: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="36"/>
        <source>Add valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Put a valve where the pipe was clicked, or near the selected nozzle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="217"/>
        <source>Make pipelines from an .xlsx or CSV file, or from the selected spreadsheet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="22"/>
        <source>As the space: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="22"/>
        <source>bare tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="38"/>
        <source>As its nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="39"/>
        <source>As spec or nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="40"/>
        <source>Spec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="51"/>
        <source>Schedule</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="28"/>
        <source>As the face shows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="29"/>
        <source>Gasket and flange</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="30"/>
        <source>Butt weld</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="31"/>
        <source>Pipe in its socket</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="52"/>
        <source>How a pipeline with a spec is joined to it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="53"/>
        <source>Joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="144"/>
        <source>Valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="51"/>
        <source>Place</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="147"/>
        <source>Remove valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="163"/>
        <source>Its flanges match {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="153"/>
        <source>Eccentric reducers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="61"/>
        <source>Gate valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="61"/>
        <source>Globe valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="61"/>
        <source>Ball valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="61"/>
        <source>Check valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="61"/>
        <source>Butterfly valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="43"/>
        <source>Near {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="28"/>
        <source>{}, reversed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="42"/>
        <source>Where the pipe was clicked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="48"/>
        <source>Reverse the flow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="50"/>
        <source>Kind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="55"/>
        <source>Valves come from a spec, and this pipeline has none yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="77"/>
        <source>Choose a spec.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/pcf_dialog.py" line="35"/>
        <source>Written for:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="28"/>
        <source>None: bare steel tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="31"/>
        <source>From a file…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="51"/>
        <source>Piping spec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="51"/>
        <source>Specs (*.json)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="65"/>
        <source>No spec suits these ends, so the pipe is bare tube.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Choose another route for the selected pipeline; with none selected, another layout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="289"/>
        <source>Open example: plant</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="289"/>
        <source>A hall of vessels and pumps, with headroom, bundles and supports</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/object_chooser.py" line="20"/>
        <source>Pick</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/object_chooser.py" line="21"/>
        <source>Take the objects that are selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/object_chooser.py" line="25"/>
        <source>Find</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="23"/>
        <source>higher</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="24"/>
        <source>lower</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="25"/>
        <source>round another side</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="172"/>
        <source>Supports</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="26"/>
        <source>Layouts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="28"/>
        <source>Each trades length, bends and supports. Click one to see what it changes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="46"/>
        <source>Some pipelines have been routed again since. Route all of them for new layouts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="44"/>
        <source>Headroom, bundles and supports</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="45"/>
        <source>Turns these three rules on or off for all pipelines, and routes again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="49"/>
        <source>Other layouts…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="128"/>
        <source>Supports: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="117"/>
        <source>Close to structure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="159"/>
        <source>Headroom</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="166"/>
        <source>Bundle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="178"/>
        <source>Span</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="186"/>
        <source>Longest hanger</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="21"/>
        <source>Keeps away from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="21"/>
        <source>Gap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="26"/>
        <source>Keep this gap from the selected equipment and pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="27"/>
        <source>Separation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="51"/>
        <source>Beams, plates, rooms and the bounds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="51"/>
        <source>The bounds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="58"/>
        <source>The level plates of the structure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="74"/>
        <source>Structure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="75"/>
        <source>Floors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="266"/>
        <source>Release pins</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="36"/>
        <source>Select one pipe only, and the faces that it is to branch to.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Select flange faces, and a pipe joins them; or a pipe and a face, for a branch</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Move legs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="99"/>
        <source>Drag the straights of the selected pipe; a double click on it does the same</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="266"/>
        <source>Zoom to pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="266"/>
        <source>Fill the view with the selected pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="266"/>
        <source>Pick, drag or type the points that the selected pipeline must pass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="266"/>
        <source>Let routing move the legs that were placed by hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/mouse/grips.py" line="99"/>
        <source>in line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/mouse/grips.py" line="97"/>
        <source>in line with {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/mouse/grips.py" line="118"/>
        <source>level with {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/mouse/grips.py" line="118"/>
        <source>underside level with {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/mouse/surfaces.py" line="25"/>
        <source>Click a face in the 3D view.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/base.py" line="81"/>
        <source>Click a row to see it in the model, and double-click to zoom to it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/move_fields.py" line="33"/>
        <source>Direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/move_fields.py" line="34"/>
        <source>Distance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/pin_fields.py" line="22"/>
        <source>Pinned legs. Routing keeps them, and finds the rest.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/pin_fields.py" line="24"/>
        <source>Release</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/pin_fields.py" line="24"/>
        <source>Release all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/pin_fields.py" line="41"/>
        <source>Click the pin&apos;s row first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="48"/>
        <source>Grade 1 is the largest size. Each smaller one branches off the one before it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="40"/>
        <source>Zoom to it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="185"/>
        <source>Cost {cost}: its length, and {extra} for each bend (the rule Bend cost).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="189"/>
        <source>Cost {}: its length alone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="191"/>
        <source>No square route can cost less than {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/steer.py" line="44"/>
        <source>Move legs of {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/steer.py" line="58"/>
        <source>Move</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="46"/>
        <source>Pick on faces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="48"/>
        <source>Each click on a face adds a waypoint, lifted clear of it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="51"/>
        <source>The pipe passes them in order. Drag one in the view, or choose its row and type.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="57"/>
        <source>Earlier</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="62"/>
        <source>Edit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="85"/>
        <source>{} goes where its equipment goes. Double-click a pipe to move its legs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/size_chooser.py" line="70"/>
        <source>Same wall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Export IFC…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Write the pipelines, with their ports and supports, to an IFC4 file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="240"/>
        <source>Workshop package…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="240"/>
        <source>Write isometrics, spool sheets, the bill, bend tables, PCF and IFC to one folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="24"/>
        <source>Spools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="240"/>
        <source>List the spools of the selected pipelines, or of all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="240"/>
        <source>Isometrics</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="240"/>
        <source>Draw the selected pipelines, or all, on TechDraw pages for printing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Export isometrics…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Write an SVG isometric for each pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Export bend tables…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="59"/>
        <source>Write the feeds, rotations and bends of pulled pipe as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/drawings.py" line="29"/>
        <source>Drawing {} of {}…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="92"/>
        <source>Workshop package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="101"/>
        <source>These pipelines have no pulled bends. Rules can ask for them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="192"/>
        <source>Longest spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="201"/>
        <source>Widest spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="210"/>
        <source>Heaviest spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="219"/>
        <source>Site joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="219"/>
        <source>Welds or sockets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="219"/>
        <source>Flanges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="33"/>
        <source>No limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="27"/>
        <source>Spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="27"/>
        <source>Box</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="27"/>
        <source>Mass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="60"/>
        <source>Renumber</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="32"/>
        <source>Number spools, pieces and welds from 1; earlier drawings no longer hold</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="35"/>
        <source>Draw spools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="55"/>
        <source>Spools: {}, together {}. Their limits and their site joints are under Rules.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/selection.py" line="42"/>
        <source>{} is selected as a whole. Pick a face of it, or deselect it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="67"/>
        <source>The flow is towards {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/valve.py" line="68"/>
        <source>The flow is away from {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/strainer.py" line="27"/>
        <source>Strainer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="40"/>
        <source>The name of a piping spec, or the path of its file; none for bare tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="46"/>
        <source>Least gap to obstacles and other pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="53"/>
        <source>Thickness, counted in the clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="60"/>
        <source>Least straight pipe between two fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="68"/>
        <source>Straight pipe at each nozzle, in outside diameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="75"/>
        <source>In outside diameters; 0 for long-radius elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="87"/>
        <source>Bend the pipe instead of welding in elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="94"/>
        <source>Pipe that a bend is worth; below 0 for the fuzzy compromise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="104"/>
        <source>The line must drain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="111"/>
        <source>Run close to structure and beside other pipes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="117"/>
        <source>How close to structure counts as close</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="123"/>
        <source>The angles that elbows may have; empty for any</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="131"/>
        <source>Least fall towards the lowest nozzle, per length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="141"/>
        <source>A branch joins the next larger size, or any</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="153"/>
        <source>Reducers at level nozzles are flat on top</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="159"/>
        <source>Level pipe keeps so far over the aisles; 0 for no such rule</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="166"/>
        <source>Run side by side with other pipelines, undersides level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="172"/>
        <source>Place hangers, stands and shared bars</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="178"/>
        <source>Between two supports; 0 for that of the size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="178"/>
        <source>By size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="186"/>
        <source>The longest hanger; stands and brackets are shorter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="192"/>
        <source>The longest side of a spool&apos;s box; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="201"/>
        <source>Its other two sides; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="210"/>
        <source>The heaviest spool, in kg; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="219"/>
        <source>Spools are joined by welds or sockets, or by flanges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="104"/>
        <source>Apply this route to see its longest unsupported span.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>PipeRoutePreferences</name>
    <message>
        <location filename="../ui/preferences.ui" line="5"/>
        <source>Defaults</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="9"/>
        <source>These rules hold for a new routing space, and for a document that has none.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="13"/>
        <source>Clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="17"/>
        <source>Least gap to obstacles and other pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="27"/>
        <source>Straight between fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="31"/>
        <source>Least straight pipe between two fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="41"/>
        <source>Cost of a bend</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="45"/>
        <source>Pipe that one bend is worth; 0 builds the compromise between length and bends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="55"/>
        <source>Bend radius, in diameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="59"/>
        <source>0 takes the catalogue&apos;s long-radius elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="61"/>
        <source>Long radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="67"/>
        <source>Engine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="71"/>
        <source>The default engine is faster and finds better routes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="72"/>
        <source>Default</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="73"/>
        <source>As in the paper</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="79"/>
        <source>Seed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="83"/>
        <source>The same seed gives the same routes</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Workbench</name>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="316"/>
        <source>PipeRoute</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="317"/>
        <source>PipeRoute rules</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="318"/>
        <source>PipeRoute exchange</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/workbench.py" line="17"/>
        <source>Routes pipes between nozzles, round the equipment</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="319"/>
        <source>PipeRoute workshop</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>

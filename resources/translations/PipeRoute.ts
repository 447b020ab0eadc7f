<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1">
<context>
    <name>@default</name>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/strainer.py" line="32"/>
        <source>The flow through the strainer at {at:point} is upwards, so the strainer will not hold dirt.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="77"/>
        <source>The flow through the check valve at {at:point} is downwards, so the valve needs a spring.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="7"/>
        <source>Out of date. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="8"/>
        <source>Edited by hand. Run Check.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="9"/>
        <source>The route is not verified as it is. Run Check.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="10"/>
        <source>The route has changed since it was verified.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="11"/>
        <source>The spec has changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="12"/>
        <source>A nozzle has moved or changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="14"/>
        <source>The rules have changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="15"/>
        <source>A separation has changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="16"/>
        <source>The floors or the structure have changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="18"/>
        <source>The waypoints or the space have changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="19"/>
        <source>The rules, the waypoints or the space have changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="20"/>
        <source>{other} has moved or changed near the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="21"/>
        <source>{other} has moved or gone. The pipe starts on that object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="22"/>
        <source>{other} has moved or gone. The pipe&apos;s supports or its headroom may rely on that object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="23"/>
        <source>Pipeline {other} has moved or changed near the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="25"/>
        <source>Pipeline {other} now needs more room near the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="31"/>
        <source>The route was made for another size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="32"/>
        <source>The route was made with another bend radius.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="33"/>
        <source>The route was made with other reducers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="37"/>
        <source>The rules for spools have changed since the flanges and couplings were placed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="38"/>
        <source>The spools need flanges or couplings, which the route does not have.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="39"/>
        <source>The rules for supports have changed since the supports were placed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="7"/>
        <source>Not routed yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="8"/>
        <source>No way was found from nozzle {nozzle} to the rest of the pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="9"/>
        <source>The last way that was tried had this fault: {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="10"/>
        <source>Nozzles {first} and {second} are in the same place.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="11"/>
        <source>Nozzle {first} of {first_line} and nozzle {second} of {second_line} coincide. Both are in the same place, {at:point}. Move one of the nozzles, or join the two pipelines into one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="15"/>
        <source>Nozzle {nozzle} is shut in by {walls:list}. No opening is wide enough for {pipe}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="16"/>
        <source>Nozzle {nozzle} is hemmed in by {walls:list}. No opening was found for {pipe}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="17"/>
        <source>The way from nozzle {nozzle} is taken by {others:list}. No room was found for both.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="18"/>
        <source>The pipe would run into itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="20"/>
        <source>The rule {rule} allows no elbow that turns the pipe from nozzle {nozzle} onto an axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="21"/>
        <source>No way was found past the reducers at the nozzles. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="22"/>
        <source>No branch was found to nozzle {nozzle} that leaves the rest of the route as it is. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="23"/>
        <source>A pinned leg cannot stay. {cause} Release the pin, or make room.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="24"/>
        <source>No route was found that keeps the pins. Release the pins to get a new route. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="28"/>
        <source>No way was found.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="30"/>
        <source>An unforeseen error stopped this pipeline: {cause} ({file}, line {line}). Please report the error. Another seed may avoid it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="37"/>
        <source>There is no room to leave nozzle {nozzle}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="38"/>
        <source>There is no room for the flange at nozzle {nozzle}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="39"/>
        <source>There is no room for the reducer at nozzle {nozzle}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="43"/>
        <source>There is no room for an offset.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="44"/>
        <source>No straight of a suitable size has room for a tee.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="50"/>
        <source>It was between {first:list} and {second:list}, and this route has no such pipe. Remove it and add it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="53"/>
        <source>Its pipe is {size}, and the spec {spec} has no {kind:noun} of that size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="54"/>
        <source>It needs {length:.0f mm} of straight pipe, and its {size} pipe has none that long there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="61"/>
        <source>No route was found that meets the rule {rule}. Without that rule, there is a way. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="62"/>
        <source>No route was found that meets these rules together: {rules:list}. Without any one of these rules, there is a way. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="66"/>
        <source>These rules and volumes together may stand in the way: {suspects:list}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="67"/>
        <source>With the rule {rule} at {figure:g mm}, the pipe would get through.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="72"/>
        <source>The rule {rule} cannot be met. The waypoint {at:point} is in or too near {other}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="73"/>
        <source>The rule {rule} cannot be met. The lowest nozzle, {nozzle}, points downwards, so no pipe falls to it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="76"/>
        <source>The rule {rule} cannot be met. Nozzle {nozzle} points upwards, so its pipe cannot fall all the way to {drain}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="79"/>
        <source>There is too little height for a slope of {slope:g} (1:{run:.0f}) from nozzle {nozzle} to {drain}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="82"/>
        <source>Even on the shortest way along the axes, {lacking:.0f mm} is lacking.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="83"/>
        <source>On the shortest way that was found, {lacking:.0f mm} is lacking.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="87"/>
        <source>The leg cannot go there. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="88"/>
        <source>The pipe would no longer leave nozzle {nozzle} along its axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="89"/>
        <source>A leg beside it would be too short for its fittings, or would be bent.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="90"/>
        <source>A leg can only be moved sideways. The move must not be zero, or run along the leg.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="91"/>
        <source>This leg is too short to leave nozzle {nozzle} through an offset.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="92"/>
        <source>This leg is too short to leave its nozzles through offsets.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="94"/>
        <source>This alternative cannot be built. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="95"/>
        <source>This layout cannot be built. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="96"/>
        <source>The size, wall or bend radius of {name} has changed. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="97"/>
        <source>A valve, a joint or a reducer of {name} has changed. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="98"/>
        <source>{name} cannot get a branch as it is. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="99"/>
        <source>{name} is out of date. {cause} Route the pipeline again before it gets a branch.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="101"/>
        <source>{name} cannot be exported until it is mended or routed again. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="103"/>
        <source>{name} must be between {least:g} and {most:g}, not {value}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="104"/>
        <source>{name}, unless it is 0,</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="105"/>
        <source>{name}, a ratio such as 0.01 for 1:100,</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="106"/>
        <source>each of {name}, in degrees,</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="7"/>
        <source>The {part:noun} hits {other} at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="8"/>
        <source>The {part:noun} is {distance:.1f mm} from {other} at {at:point}. The clearance is {gap:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="9"/>
        <source>The {part:noun} is {distance:.1f mm} from {other} at {at:point}. The separation is {gap:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="13"/>
        <source>The pipe lies in {other} at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="14"/>
        <source>The pipe runs into itself at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="15"/>
        <source>The pipe runs into its own {part:noun} at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="19"/>
        <source>Nozzle {nozzle} is blocked by {other}, {distance:.0f mm} in front of it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="20"/>
        <source>The pipe would cut {depth:.1f mm} into {other} at nozzle {nozzle}. The nozzle lies below the surface, or at a slant to the surface.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="24"/>
        <source>Nozzle {nozzle} lies outside the routing space, or points out of the space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="25"/>
        <source>Nozzle {nozzle} lies in {other}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="26"/>
        <source>Nozzle {nozzle} lies in or points into {other}. Flip the nozzle, or mark {other} as hollow.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="27"/>
        <source>Nozzle {nozzle} is not met by the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="28"/>
        <source>Nozzle {nozzle} is met by a {od:g mm} pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="29"/>
        <source>The pipe does not leave nozzle {nozzle} along its axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="30"/>
        <source>Nozzle {nozzle} has {length:.0f mm} of straight pipe. The rule {rule} asks for {wanted:.0f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="33"/>
        <source>Nozzle {nozzle} is met by a flange, but its end is not flanged.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="34"/>
        <source>Nozzle {nozzle} is met by no flange, but its end is flanged.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="35"/>
        <source>Nozzle {nozzle} has no pipe in its socket.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="36"/>
        <source>The bolt holes of nozzle {nozzle} are not in line with the holes in the pipe&apos;s flange.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="37"/>
        <source>The pipe ends in the air at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="41"/>
        <source>The centreline repeats the point {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="42"/>
        <source>The centreline turns by {turn:.0f}° at {at:point}. An elbow turns by 90° at most.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="43"/>
        <source>The runs do not form one connected pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="46"/>
        <source>The runs form a loop that is not asked for.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="47"/>
        <source>A loop of the runs is no longer closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="48"/>
        <source>The tee at {at:point} is not square.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="49"/>
        <source>The branch at {at:point} is larger than its run.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="50"/>
        <source>There is no room for the fittings at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="51"/>
        <source>The spec {spec} has no tee or olet from {large} to {small}. The pipe needs one at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="52"/>
        <source>The spec {spec} has no reducer from {large} to {small}. The pipe needs one at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="85"/>
        <source>The straight at {at:point} is {length:.0f mm} long. The rule {rule} asks for {wanted:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="88"/>
        <source>There is a pocket at {at:point}. The rule {rule} forbids pockets.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="97"/>
        <source>The branch at {at:point} is not on a run of the next larger size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="98"/>
        <source>The pipe turns by {turn:.1f}° at {at:point}. The rule {rule} does not allow that angle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="99"/>
        <source>The bend at {at:point} is tighter than the rule {rule} allows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="100"/>
        <source>The pipe rises at {at:point}, against its slope.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="101"/>
        <source>The straight from {at:point} falls {fall:.1f mm}. The rule {rule} asks for {wanted:.1f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="102"/>
        <source>The pipe is {height:.0f mm} over the aisle at {at:point}. The rule {rule} asks for {wanted:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="103"/>
        <source>The pipe misses the waypoint {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="104"/>
        <source>The pipe leaves its pinned leg at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="108"/>
        <source>The route was made with another spec, or with other bends. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="109"/>
        <source>The route was made for another size. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="110"/>
        <source>The route has pipe of {od:g mm}, which is not asked for. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="111"/>
        <source>The {od:g mm} pipe has a wall of {wall:g mm}, but {wanted:g mm} is asked for. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="136"/>
        <source>The stem of the valve at {at:point} points downwards.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="140"/>
        <source>Nothing holds the {length:.0f mm} of pipe round {at:point}. A straight of this pipe may span {span:.0f mm}. With bends or valves, the span is shorter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="144"/>
        <source>The {kind:noun} at {at:point} is not on a straight of the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="145"/>
        <source>The {kind:noun} at {at:point} is too near {other}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="146"/>
        <source>The {kind:noun} at {at:point} stands in an aisle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="147"/>
        <source>The {kind:noun} at {at:point} does not reach the structure.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="151"/>
        <source>Spool {spool} at {at:point} is {size:.0f mm} long. The rule {rule} allows {limit:g mm}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="154"/>
        <source>Spool {spool} at {at:point} is {size:.0f mm} wide. The rule {rule} allows {limit:g mm}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="157"/>
        <source>Spool {spool} at {at:point} weighs {size:.0f} kg. The rule {rule} allows {limit:g} kg. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="163"/>
        <source>The spool contains a closed loop. Put flanges or a coupling into the loop.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="164"/>
        <source>The spool is made of fittings alone, so it cannot be parted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="165"/>
        <source>Even the shortest spool of {od:g mm} pipe has {size}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="166"/>
        <source>Even the shortest spool of {od:g mm} pipe, with its two flanges, has {size}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="167"/>
        <source>A site joint needs {length:.0f mm} of straight pipe, and the spool has none that long.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="168"/>
        <source>A locked pipeline gets no new flanges or couplings.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="169"/>
        <source>Equipment or other pipes leave no room on the spool for flanges or a coupling.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="170"/>
        <source>A site weld on the spool would be too near a support or a nozzle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="171"/>
        <source>The pipeline would be cut into about {count:.0f} spools, and the most is {most}. Raise the rule {length_rule} or {mass_rule}, or split the pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="7"/>
        <source>The pipe is pulled in: it leaves nozzle {nozzle} {turn:.2f}° off its axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="13"/>
        <source>The pipe runs inside the solid {other}, which is taken as hollow.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="14"/>
        <source>The pipe passes {distance:.0f mm} beside the waypoint {at:point}, which saves elbows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="15"/>
        <source>The {od:g mm} pipe takes the fittings of {size}. In the spec, that size has a diameter of {spec_od:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="26"/>
        <source>No room was found for a header of {od:g mm}, so the pipe is reduced at its inlet. Check that the pipe carries the flow.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="34"/>
        <source>This route is {length:.0f mm} long with {bends} bends, because each branch joins the next larger size. With the rule {rule} at &quot;any&quot;, it would be {free_length:.0f mm} long with {free_bends} bends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="38"/>
        <source>No way was found from the straight that was picked, so the tee for nozzle {nozzle} is on another straight.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="41"/>
        <source>No route as good was found among the other pipes, so the pipeline keeps the route that it had.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="44"/>
        <source>The paper&apos;s search found no route that can be built, so the default engine&apos;s seeds were used.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="45"/>
        <source>The alternative that was applied is kept. Set KeepAlternative to false to get a new route.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="46"/>
        <source>The alternative that was applied no longer fits, so the pipeline was routed anew. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="51"/>
        <source>Its wall or bend radius has changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="52"/>
        <source>A pin was left out, because it no longer leads to a nozzle. Release the pin.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="53"/>
        <source>The route was changed, to make room for its site joints.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="54"/>
        <source>No spec gives a flange for the {od:g mm} pipe, so the site joints in that pipe are not flanged.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="57"/>
        <source>The pipeline is not cut into spools. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="58"/>
        <source>The pipeline&apos;s supports are not complete. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="59"/>
        <source>{text}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="63"/>
        <source>The pipe starts {distance:.2g mm} before the face, over raised lettering.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="64"/>
        <source>The shape does not show the size, so {od:g mm} is taken from its hole. Set the true size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="65"/>
        <source>The nozzle has the wall of its run, {wall:g mm}, and not {usual:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="66"/>
        <source>Its flange does not match the spec {spec}. The flange has {ours}, and the spec&apos;s flange has {theirs}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="70"/>
        <source>The flange matches {spec}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="71"/>
        <source>The flange matches no spec that comes with PipeRoute.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="76"/>
        <source>{name} is hidden, so it is not an obstacle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="77"/>
        <source>{name} is an empty mesh, so it is not an obstacle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="78"/>
        <source>{name} has an empty shape, so it is not an obstacle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="79"/>
        <source>{name} is a broken link, so it is not an obstacle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="80"/>
        <source>These objects are not obstacles, because they are not on the list of {space}: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="81"/>
        <source>{name} has {count} faces that cannot be meshed. Pipes keep clear of the boxes round those faces instead.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="84"/>
        <source>The routing space names no structure, so these objects are taken for structure: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="87"/>
        <source>The document has an old copy of the spec {spec}. With that copy, pipe is cut short at flanges, and the bill does not say how the flanges are drilled. Choose the spec again, and route again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="13"/>
        <source>{subject}: {text}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="14"/>
        <source>{parts:sentences}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="15"/>
        <source>{names:list}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="16"/>
        <source>{names:list} and {count} more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="18"/>
        <source>&quot;{label:label}&quot;</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="19"/>
        <source>&quot;{label:label}&quot; ({key})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="21"/>
        <source>{key}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="22"/>
        <source>Nozzle {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="23"/>
        <source>pipeline {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="24"/>
        <source>a {part:noun} of pipeline {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="25"/>
        <source>the other pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="27"/>
        <source>the keep-out volume {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="28"/>
        <source>the edge of the routing space</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="29"/>
        <source>another support</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="30"/>
        <source>near nozzle {nozzle}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="37"/>
        <source>at {at:point}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="41"/>
        <source>at the tee</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="44"/>
        <source>at the start of pin {number}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="45"/>
        <source>at the end of pin {number}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="46"/>
        <source>a {od:g mm} pipe with {clearance:g mm} of clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="47"/>
        <source>a {od:g mm} pipe with {insulation:g mm} of insulation and {clearance:g mm} of clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="48"/>
        <source>{count} holes on {circle:.5g mm}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="49"/>
        <source>an outside diameter of {outside:.5g mm}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="50"/>
        <source>{value:.0f mm}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="51"/>
        <source>{value:.0f} kg</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="55"/>
        <source>Compiling the routing engine. This happens once, and takes ten to twenty seconds.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="56"/>
        <source>Voxelizing the obstacles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="57"/>
        <source>Routing {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="58"/>
        <source>Routed {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="60"/>
        <source>Making room for {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="61"/>
        <source>Making room for {first} and {second}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="63"/>
        <source>Improving {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="64"/>
        <source>Finding alternatives for {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="65"/>
        <source>Bundling the pipes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="66"/>
        <source>Verifying</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="67"/>
        <source>Placing supports</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="68"/>
        <source>Checking</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="69"/>
        <source>Drawing {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="40"/>
        <source>Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="41"/>
        <source>Unlock it and route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="68"/>
        <source>A clearance of {figure:g mm} would let the pipe through.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="69"/>
        <source>A clearance of {figure:g mm} would let the pipe through, if the pipelines beside it had the same clearance.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="93"/>
        <source>Nozzle {nozzle} has moved away from {name}. Route it again first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="20"/>
        <source>{label:noun}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="102"/>
        <source>There is nothing to export, because none of these pipelines has the rule {rule}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="29"/>
        <source>The axes of the nozzles do not meet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="8"/>
        <source>The fittings at {at:point} are welded to each other across a gap of {gap:.1f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="10"/>
        <source>The olet at {at:point} is {gap:.0f mm} higher than usual, because a piece of pipe would be too short there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="19"/>
        <source>The leg at {at:point} would lie off the axes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="40"/>
        <source>There is no room for straight pipe after the reducer at nozzle {nozzle}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="9"/>
        <source>The fittings at {at:point} are welded to each other. One fitting must be {gap:.1f mm} shorter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="45"/>
        <source>There is no room for the valves and other items at nozzle {nozzle}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="49"/>
        <source>No room was found for the {item} {place}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="55"/>
        <source>It needs {length:.0f mm} of level, straight pipe, and its {size} pipe has none that long.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="114"/>
        <source>The route has another kind of end at nozzle {nozzle}. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="120"/>
        <source>The route lacks the {item}. Route the pipeline again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="121"/>
        <source>The {item} at {at:point} is not asked for.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="122"/>
        <source>The {item} is asked for {place}. The {item} at {at:point} is in another place.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="123"/>
        <source>The {item} is asked for {place}. The {item} at {at:point} is in another place, or faces the other way.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="127"/>
        <source>The pipe does not turn with the {kind:noun} at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="128"/>
        <source>The bolt holes of the {kind:noun} at {at:point} miss the holes that they are bolted to.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="129"/>
        <source>The {item} needs {wanted:.0f mm} of straight pipe before it, and has {length:.0f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="130"/>
        <source>The {item} needs {wanted:.0f mm} of straight pipe after it, and has {length:.0f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="131"/>
        <source>The {item} at {at:point} must lie level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="132"/>
        <source>The handwheel at {at:point} is {height:.0f mm} over the floor. The rule {rule} asks for {low:g mm} to {high:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="18"/>
        <source>The {item} could not be at {at:point}. It is at the nearest place with room.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="19"/>
        <source>The {item} is not bolted face to face, because it or its neighbour has no flange.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="20"/>
        <source>There is no room for two flanges at {at:point}, so a spacer ring of {length:.1f mm} fills the gap.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="31"/>
        <source>face to face at nozzle {nozzle}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="32"/>
        <source>face to face with the item before it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="33"/>
        <source>between the first two nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="35"/>
        <source>{kind:noun} {tag}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="36"/>
        <source>{kind:noun}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/relief_valve.py" line="24"/>
        <source>The relief valve at {at:point} does not stand upright. Ask its maker whether it may lie so.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="42"/>
        <source>Its stem would point downwards.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="39"/>
        <source>before the {item}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="40"/>
        <source>after the {item}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="17"/>
        <source>The size, a valve or other item, or an end has changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="34"/>
        <source>A valve or other item has changed since the route was made.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/own_part.py" line="46"/>
        <source>The part {name} does not stand upright as it was drawn.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/own_part.py" line="39"/>
        <source>The part {name} has {bolts} bolts on a circle of {circle:.1f mm}, but its mating flanges have {count} on {wanted:.1f mm}. Choose a spec whose flanges fit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/own_part.py" line="43"/>
        <source>The part {name} has a bore of {bore:.1f mm}, but the pipe that is welded to it has {wanted:.1f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/vent.py" line="29"/>
        <source>The vent at {at:point} is not on top of its pipe, so air stays in the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/vent.py" line="30"/>
        <source>The drain at {at:point} is not under its pipe, so liquid stays in the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="36"/>
        <source>The rules for vents and drains have changed since the route was made.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="89"/>
        <source>The high point at {at:point} has no vent, although the rule {rule} asks for vents. A vent needs a spec, a level straight, and room over the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="93"/>
        <source>The low point at {at:point} has no drain, although the rule {rule} asks for drains. A drain needs a spec, a level straight, and room under the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="126"/>
        <source>A reducer, or an item that turns the pipe, has changed. Route the pipeline again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="41"/>
        <source>The sizes do not fit: {cause}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="46"/>
        <source>These items are bolted to nozzle {nozzle}: {items:list}. With their flange, they take {length:.0f mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="56"/>
        <source>The flange at {at:point} is welded round its pipe. It needs at least {length:g mm} of pipe before a fitting.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="59"/>
        <source>The stub-in at {at:point} needs at least {length:g mm} of branch pipe before a fitting.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="69"/>
        <source>no holes, because it is the ferrule of a clamp joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="23"/>
        <source>The reducer at {at:point} is concentric. Only a reducer at a nozzle or a reducer item can be eccentric.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="7"/>
        <source>Its pipe of {od:g mm} meets a pipe of {other_od:g mm} of {other}. The joint needs a reducer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="8"/>
        <source>It meets {other}, but only one of the two ends has a flange.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="9"/>
        <source>Its flange of the spec {spec} cannot be bolted to the flange of {other}, which has the spec {other_spec}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="40"/>
        <source>Its end {nozzle} was on {main}, and that pipeline has been deleted. Put the end on another pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="34"/>
        <source>between the nozzles {first} and {second}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="35"/>
        <source>A tee was placed for another point.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="100"/>
        <source>{name} has no route that is up to date. Route it before another pipeline ends on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="44"/>
        <source>The ring starts and ends at a corner, {at:point}. It must start and end on a straight.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="45"/>
        <source>The tee at {at:point} is no longer square on the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="115"/>
        <source>Another pipeline has come to nozzle {nozzle}, or has left it. A joint has one gasket. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="118"/>
        <source>The route does not close into a ring. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="119"/>
        <source>The route is a ring, which is not asked for. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="15"/>
        <source>Its end {nozzle} is on {main}, but there is no such pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="16"/>
        <source>Its end {nozzle} names the tag {tag}, but {main} has no such item.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="17"/>
        <source>Is {name} meant?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="18"/>
        <source>Its end {nozzle} is on its own pipeline. Make a bypass as a pipeline of its own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="19"/>
        <source>These pipelines end on each other in a circle: {names:list}. None of them can be routed first. Give one of them a nozzle in place of its tee, or state them as one ring.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="23"/>
        <source>Its end {nozzle} has {od:g mm}, and is larger than its main {main}, which has {main_od:g mm}. Give that end the size of the main, and the pipeline gets a reducer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="27"/>
        <source>The spec {spec} of {main} has no tee or olet for its end {nozzle}, which has {od:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="28"/>
        <source>Its end {nozzle} is flanged, but {main} has no spec with a flange of {od:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="29"/>
        <source>It ends on {main}, and that pipeline has no route.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="30"/>
        <source>{main} has no straight {where} with room for the tee of {nozzle}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="31"/>
        <source>of a suitable size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="32"/>
        <source>before {tag}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="33"/>
        <source>after {tag}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="34"/>
        <source>after {first} and before {second}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="35"/>
        <source>No way was found from a tee on {mains:list}. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="36"/>
        <source>Its end {nozzle} is no longer on a tee of {main}. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="37"/>
        <source>The tee of {nozzle} is not {where} on {main}. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="38"/>
        <source>The socket of the tee of {nozzle} needs {depth:g mm} of straight pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="39"/>
        <source>No pipeline ends on its tee at {at:point} any longer. Route it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="46"/>
        <source>A ring cannot fall all the way round. Take the rule {rule} off this pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="47"/>
        <source>The main of a ring has one size, and no item turns it. Put the {item} near a nozzle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="48"/>
        <source>No ring was found that passes near the nozzles. Waypoints can lead it. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/joins.py" line="49"/>
        <source>Wherever it was tried, it would run into something.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="7"/>
        <source>Line {line} is in the list, and not in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="8"/>
        <source>Line {line} is in the model, and not in the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="9"/>
        <source>Line {line} has the end {end} in the list, and not in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="10"/>
        <source>Line {line} has the end {end} in the model, and not in the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="11"/>
        <source>Line {line} has the end {listed} in the list, and the end {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="12"/>
        <source>Line {line} comes from {listed} in the list, and from {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="13"/>
        <source>Line {line} is {listed} in the list, and {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="14"/>
        <source>At {end}, line {line} is {listed} in the list, and {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="15"/>
        <source>Line {line} has the spec {listed} in the list, and the spec {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="16"/>
        <source>Line {line} has the spec {listed} in the list, and no spec in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="17"/>
        <source>Line {line} is a ring in the list, and not in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="18"/>
        <source>Line {line} is a ring in the model, and not in the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="19"/>
        <source>Line {line} has the system &quot;{listed}&quot; in the list, and the system &quot;{found}&quot; in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="20"/>
        <source>Line {line} has {listed:g mm} of insulation in the list, and {found:g mm} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="24"/>
        <source>The {item} of line {line} is in the list, and not in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="25"/>
        <source>The {item} of line {line} is in the model, and not in the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="26"/>
        <source>The {item} is in line {listed} in the list, and in line {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="27"/>
        <source>The {item} of line {line} has no tag in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="28"/>
        <source>The {item} of line {line} has the kind {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="29"/>
        <source>The {item} of line {line} is {listed} in the list, and {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="30"/>
        <source>The {item} of line {line} comes after the {other} in the list, and before it in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="31"/>
        <source>The {item} of line {line} comes before the {other} in the list, and after it in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/lists.py" line="32"/>
        <source>The {item} of line {line} is near {listed} in the list, and near {found} in the model.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="50"/>
        <source>The route is kept, because a pipeline that is to stay ends on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="42"/>
        <source>on side {number} of the ring</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="24"/>
        <source>It ends on {main}, and that pipeline is out of date.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="25"/>
        <source>No way was found that crosses {plate} squarely at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="12"/>
        <source>The {part:noun} at {at:point} can leak, and {other} allows no such joint there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="63"/>
        <source>The pipe crosses {plate} {turn:.0f}° out of square at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="64"/>
        <source>The pipe runs along the inside of {plate} at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="65"/>
        <source>The hole in {plate} at {at:point} is too near an edge of that plate. The rule {rule} asks for {gap:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="68"/>
        <source>The hole in {plate} at {at:point} is too near {other}. The rule {rule} asks for {gap:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="70"/>
        <source>The hole at {at:point} is too near a hole of the pipeline {name}. The rule {rule} asks for {gap:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="73"/>
        <source>The pipe misses the centre of the hole that {plate} has at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="74"/>
        <source>The pipe crosses {plate} at {at:point}, but the pipeline is held to another hole there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="75"/>
        <source>A joint is {distance:.0f mm} from {plate} at {at:point}. The rule {rule} asks for {wanted:g mm}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="79"/>
        <source>The pipe does not pass through its hole at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="80"/>
        <source>The hole at {at:point} is not in a plate that the pipeline may cross.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="81"/>
        <source>The penetration at {at:point} does not fit the plates as they are now. Route again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="160"/>
        <source>The spool at {at:point} cannot be pushed through its hole in {plate}. Neither of its ends is plain pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="26"/>
        <source>A route was found through {plates:list}. If pipes may cross there, mark it as penetrable.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="26"/>
        <source>{name} at {at:point}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="69"/>
        <source>The pipe crosses {plate} at {at:point}. It is too near another part of {plate} there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/faults.py" line="78"/>
        <source>The straight pipe is too short for the {part:noun} in {plate} at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="75"/>
        <source>{name} has lost its plate. Pipes cannot cross there. Mark the plate again, or delete {name}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/failures.py" line="27"/>
        <source>A route was found through {plates:list}, which the rule {rule} does not let this pipeline cross.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="47"/>
        <source>The route was changed to make room for {name}, which had no other way.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="48"/>
        <source>The pipeline had no other way, so these pipelines made room for it: {names:list}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="49"/>
        <source>The old route could not be mended, so the pipeline was routed anew. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="7"/>
        <source>The spool has moved by {distance:.0f mm}. Its shape is the same.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="8"/>
        <source>The spool has other parts or lengths. See its sheet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="9"/>
        <source>The centre is at {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="10"/>
        <source>The hole has moved by {distance:.0f mm}, from {start:point} to {at:point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="11"/>
        <source>The hole has not moved. It had a diameter of {diameter:g mm}, for {line}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="12"/>
        <source>The line&apos;s data, names, supports or loose parts have changed. See its sheets.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="13"/>
        <source>The pipeline has no route now. It is not deleted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="17"/>
        <source>{name} was issued, and has no route now. Route it or delete it, so that no spool is cancelled by mistake.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/revisions.py" line="20"/>
        <source>Two pipelines are called {name}. Give each pipeline a name of its own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="43"/>
        <source>at end {number} of the pipe that stays</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="59"/>
        <source>Fitting {name} to the model</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/changes.py" line="13"/>
        <source>Its size is auto, and its sizes were not chosen for the present flows and limits.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="18"/>
        <source>The flow is not calculated. {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="19"/>
        <source>The pipeline {line} has no route.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="20"/>
        <source>The route of {line} is out of date.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="21"/>
        <source>Nozzle {nozzle} has a flow or a pressure, but its pipeline has no fluid.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="22"/>
        <source>The fluid &quot;{fluid}&quot; is not known. Give its density and its viscosity, or choose one of these: {names:list}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="25"/>
        <source>The fluid &quot;{fluid}&quot; can have two phases. The method covers only liquids and air.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="26"/>
        <source>PipeRoute knows {fluid} from {least:g °C} to {most:g °C}, and not at {given:g °C}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="27"/>
        <source>The pipelines {first} and {second} are joined, but they have different fluids.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="28"/>
        <source>These nozzles need a flow or a pressure: {nozzles}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="29"/>
        <source>Nozzle {nozzle} has a blind or a cap, so it cannot have a flow of {flow:.4g m³/h}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="30"/>
        <source>The flows do not balance: {entering:.4g m³/h} enter and {leaving:.4g m³/h} leave. Correct the flow at one of these nozzles, or give that nozzle a pressure in the place of its flow: {nozzles}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="34"/>
        <source>The flow of nozzle {nozzle} cannot pass, because the {item} is closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="35"/>
        <source>The flow of nozzle {nozzle} would have to pass backwards through the {item}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="36"/>
        <source>Nozzle {nozzle} is given {given:.3g bar}, but the other data make its pressure {found:.3g bar}. Leave out a pressure or a flow.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="40"/>
        <source>Nozzle {nozzle} is given {given:.4g m³/h}, but the pipeline that it meets makes its flow {found:.4g m³/h}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="43"/>
        <source>Nozzle {nozzle} is marked as a source, but its flow of {flow:.4g m³/h} leaves the pipe. A flow that enters is negative.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="47"/>
        <source>The flows depend on the loss in the {item}. Give that item its Kv.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="48"/>
        <source>Air needs a pressure, for its density. Give a pressure at nozzle {nozzle}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="49"/>
        <source>Nozzle {nozzle} has {pressure:.3g bar}. The method covers air up to {most:g bar}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="50"/>
        <source>The air to or from nozzle {nozzle} would be faster than {most:.0f m/s}. That is too near the speed of sound for the method. Choose a larger pipe or a higher pressure.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="54"/>
        <source>The pressure would fall to {pressure:.3g bar} at {at:point}, near nozzle {nozzle}. The liquid would boil or part there, and the method does not cover two phases.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="58"/>
        <source>The flows in the loops at nozzle {nozzle} did not converge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="62"/>
        <source>The velocity is {velocity:.2f m/s} in the {size} pipe at {at:point}. The limit is {limit:.3g m/s}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="65"/>
        <source>The pressure loss is {loss:.3g bar}. The rule {rule} allows {limit:.3g bar}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="66"/>
        <source>The pump at nozzle {nozzle} has an NPSH of {available:.1f m}. The pump needs {need:.1f m}, and a margin of {margin:.1f m}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="70"/>
        <source>The NPSH at nozzle {nozzle} is not known, because its pressure is not known.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="71"/>
        <source>The NPSH at nozzle {nozzle} is not known, because the fluid has no vapour pressure.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="72"/>
        <source>The pressure loss is not known, because the {item} has no Kv.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="73"/>
        <source>The size cannot be chosen, because no nozzle has a flow. Give nozzle {nozzle} its flow.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="74"/>
        <source>The size cannot be chosen, because no limit is set. Set the rule {velocity} or {loss}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/notes.py" line="30"/>
        <source>One {size} branch at {at:point} serves several nozzles of its own size: {names}. Give the nozzles their flows, to check that this branch is large enough.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/terms.py" line="62"/>
        <source>Enlarging {names:list}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/remedies.py" line="7"/>
        <source>Set the rule {rule} to {figure:g mm}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/remedies.py" line="8"/>
        <source>Set the rule {rule} to {figure:g mm}, also for {others:list}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/remedies.py" line="9"/>
        <source>Do without the rule {rule}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/remedies.py" line="10"/>
        <source>Mark {plates:list} as penetrable</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/remedies.py" line="11"/>
        <source>Let it cross {plates:list}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/remedies.py" line="12"/>
        <source>Release its pins</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>PipeRoute</name>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/actions.py" line="136"/>
        <source>Lock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Centreline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="39"/>
        <source>Import line list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="48"/>
        <source>Lines imported: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="87"/>
        <source>Export STEP</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/pcf_dialog.py" line="24"/>
        <source>Export PCF</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="145"/>
        <source>Written: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Route between faces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="32"/>
        <source>Routing space</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Choose the obstacles, bounds, cell size and clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show voxels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show or hide the obstacles as the router sees them</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="83"/>
        <source>Add nozzle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="42"/>
        <source>New pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="52"/>
        <source>Route</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Re-route out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Route just the pipelines that a change has put out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Alternatives</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="28"/>
        <source>Check</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>List clashes, broken rules and pipelines that are out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Rules</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="19"/>
        <source>Keep-out volume</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Keep pipes out of the selected solid, or out of everything above it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="19"/>
        <source>Preferred zone</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Let pipes prefer the selected solid, as a rack or trunk</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Lock or unlock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>A locked pipeline keeps its route, and is only an obstacle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Make Draft wires of the selected pipeline; edit them and the solids follow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Import line list…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Bill of materials</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Make a spreadsheet of the materials and the cut list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export bill of materials…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write the materials and the cut list as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export PCF…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write a PCF file for each pipeline, for isometric and stress tools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Export STEP…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Write the pipelines, by name, to a STEP file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Open example: skid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Flanged equipment with a walkway, a rack and a draining line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Open example: engine room</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>The fuel system of Niu and others (2016)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/messages.py" line="66"/>
        <source>Something unexpected went wrong: {}. The report view has the details.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/route_requests.py" line="69"/>
        <source>The model changed during the run, so the result was dropped. Route again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/route_requests.py" line="123"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="38"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="38"/>
        <source>Generation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/choosing.py" line="26"/>
        <source>Apply</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="77"/>
        <source>compromise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/layouts.py" line="37"/>
        <source>built</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="100"/>
        <source>Convergence of grade {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="133"/>
        <source>least</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="133"/>
        <source>mean</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="57"/>
        <source>Pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/comparison.py" line="25"/>
        <source>Finding</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="28"/>
        <source>Check again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="46"/>
        <source>Checking…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/comparison.py" line="41"/>
        <source>Findings: {}. Click one to see where it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="68"/>
        <source>No clashes, and every pipeline is up to date.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="49"/>
        <source>Flip the direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="59"/>
        <source>Size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="54"/>
        <source>Straight length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="87"/>
        <source>That face has the nozzle {} already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="55"/>
        <source>Label</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="107"/>
        <source>As detected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="124"/>
        <source>Nozzle {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="137"/>
        <source>Move to the selected face</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="164"/>
        <source>Select one face first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="49"/>
        <source>Nozzle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="49"/>
        <source>Grade</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="70"/>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="71"/>
        <source>Add selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="474"/>
        <source>Waypoints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="55"/>
        <source>Add</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="57"/>
        <source>Delete</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="192"/>
        <source>Select other nozzles first, in the 3D view or the tree.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="57"/>
        <source>Result</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="38"/>
        <source>Starting…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="37"/>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="52"/>
        <source>Route again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="85"/>
        <source>Cancelled. Nothing was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="113"/>
        <source>{name} ({number} of {total}), generation {generation}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/running.py" line="73"/>
        <source>Nothing was changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/route_requests.py" line="58"/>
        <source>Building the pipes…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="175"/>
        <source>Routed {} of {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="248"/>
        <source>Failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="249"/>
        <source>{length}, bends: {bends}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="297"/>
        <source>Longest unsupported span: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="300"/>
        <source>Low points: {low}. High points: {high}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="55"/>
        <source>Clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="96"/>
        <source>Insulation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="76"/>
        <source>Between fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="104"/>
        <source>Straight at nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="63"/>
        <source>Bend radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="112"/>
        <source>Pulled bends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="85"/>
        <source>Cost of a bend</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="120"/>
        <source>No pockets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="128"/>
        <source>Prefer support</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/rule_field.py" line="44"/>
        <source>Yes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="63"/>
        <source>Long radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="85"/>
        <source>Pipe that one bend is worth; 0 builds the compromise between length and bends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="86"/>
        <source>Rules for {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="87"/>
        <source>Rules for all pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="64"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="71"/>
        <source>Use selection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="73"/>
        <source>All visible</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="75"/>
        <source>Cell size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="79"/>
        <source>Up</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="117"/>
        <source>All visible shapes and meshes ({})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="140"/>
        <source>{size}, or {cells} cells of {cell}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="146"/>
        <source>That may be too many for the paper engine; the default engine does not mind.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="23"/>
        <source>Pipes keep out of {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="23"/>
        <source>Pipes prefer to run in {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="29"/>
        <source>And out of everything above it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="32"/>
        <source>It is real equipment, in every pipe&apos;s way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="45"/>
        <source>For all pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/voxels.py" line="44"/>
        <source>Voxelizing…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/voxels.py" line="94"/>
        <source>Boxes: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/size_chooser.py" line="72"/>
        <source>Sch {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="154"/>
        <source>Written without these pipelines:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="84"/>
        <source> (as the other end)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="88"/>
        <source> (as chosen)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="112"/>
        <source>{}. Choose the pipe&apos;s size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/connection_texts.py" line="21"/>
        <source>pipe end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="19"/>
        <source>flange</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="20"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="129"/>
        <source>Read as</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/own_part.py" line="29"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="52"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/check.py" line="62"/>
        <source>The model changed during the check. Check again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/snapshots.py" line="25"/>
        <source>Reading the model…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="142"/>
        <source>Elbow angles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="151"/>
        <source>Slope</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="161"/>
        <source>A branch joins</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="161"/>
        <source>The next larger size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="161"/>
        <source>Any larger size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/rule_field.py" line="53"/>
        <source>90, or what saves elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="151"/>
        <source>Level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/rule_field.py" line="129"/>
        <source>Elbow angles must be degrees, such as &quot;45, 90&quot;, not &quot;{}&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="80"/>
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
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="130"/>
        <source>Line lists (*.xlsx *.xlsm *.csv *.txt *.tsv)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="50"/>
        <source>Spec, from the flanges: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="24"/>
        <source>As the space: {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="24"/>
        <source>bare tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="44"/>
        <source>As its nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/line_fields.py" line="45"/>
        <source>As spec or nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="174"/>
        <source>Spec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/lines.py" line="24"/>
        <source>Schedule</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="31"/>
        <source>As the face shows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="32"/>
        <source>Gasket and flange</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="33"/>
        <source>Butt weld</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="34"/>
        <source>Pipe in its socket</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="59"/>
        <source>How a pipeline with a spec is joined to it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="60"/>
        <source>Joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="161"/>
        <source>Place</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="182"/>
        <source>Its flanges match {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="181"/>
        <source>Eccentric reducers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="62"/>
        <source>Gate valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="62"/>
        <source>Globe valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="62"/>
        <source>Ball valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="62"/>
        <source>Check valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="62"/>
        <source>Butterfly valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="149"/>
        <source>Near {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="45"/>
        <source>{}, reversed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="142"/>
        <source>Where the pipe was clicked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/plate.py" line="35"/>
        <source>Kind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="113"/>
        <source>Choose a spec.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/pcf_dialog.py" line="35"/>
        <source>Written for:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="29"/>
        <source>None: bare steel tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="32"/>
        <source>From a file…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="52"/>
        <source>Piping spec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/spec_chooser.py" line="52"/>
        <source>Specs (*.json)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="52"/>
        <source>No spec suits these ends, so the pipe is bare tube.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Choose another route for the selected pipeline; with none selected, another layout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Open example: plant</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="29"/>
        <source>higher</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="30"/>
        <source>lower</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="31"/>
        <source>round another side</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="203"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="64"/>
        <source>Headroom, bundles and supports</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="65"/>
        <source>Turns these three rules on or off for all pipelines, and routes again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="69"/>
        <source>Other layouts…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="177"/>
        <source>Supports: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="135"/>
        <source>Close to structure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="188"/>
        <source>Headroom</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="196"/>
        <source>Bundle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="210"/>
        <source>Span</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="219"/>
        <source>Longest hanger</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="22"/>
        <source>Keeps away from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="28"/>
        <source>Gap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/separation_fields.py" line="27"/>
        <source>Keep this gap from the selected equipment and pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="475"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="81"/>
        <source>Structure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="82"/>
        <source>Floors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Release pins</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="36"/>
        <source>Select one pipe only, and the faces that it is to branch to.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Move legs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Drag the straights of the selected pipe; a double click on it does the same</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Zoom to pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Fill the view with the selected pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Pick, drag or type the points that the selected pipeline must pass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/base.py" line="83"/>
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
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="52"/>
        <source>Grade 1 is the largest size. Each smaller one branches off the one before it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="60"/>
        <source>Zoom to it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="287"/>
        <source>Cost {}: its length alone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="289"/>
        <source>No square route can cost less than {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/steer.py" line="49"/>
        <source>Move legs of {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/steer.py" line="64"/>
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
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="50"/>
        <source>The pipe passes them in order. Drag one in the view, or choose its row and type.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/waypoint_fields.py" line="56"/>
        <source>Earlier</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="84"/>
        <source>Edit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="147"/>
        <source>{} goes where its equipment goes. Double-click a pipe to move its legs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/widgets/size_chooser.py" line="70"/>
        <source>Same wall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export IFC…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write the pipelines, with their ports and supports, to an IFC4 file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Workshop package…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Write isometrics, spool sheets, the bill, bend tables, PCF and IFC to one folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="28"/>
        <source>Spools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>List the spools of the selected pipelines, or of all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Isometrics</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Draw the selected pipelines, or all, on TechDraw pages for printing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export isometrics…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write an SVG isometric for each pipeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export bend tables…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write the feeds, rotations and bends of pulled pipe as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/progress_dialog.py" line="28"/>
        <source>Drawing {} of {}…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="105"/>
        <source>Workshop package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="226"/>
        <source>Longest spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="236"/>
        <source>Widest spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="246"/>
        <source>Heaviest spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="256"/>
        <source>Site joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="256"/>
        <source>Welds or sockets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="256"/>
        <source>Flanges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="48"/>
        <source>No limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="31"/>
        <source>Spool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="31"/>
        <source>Box</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="31"/>
        <source>Mass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="70"/>
        <source>Renumber</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="36"/>
        <source>Number spools, pieces and welds from 1; earlier drawings no longer hold</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="39"/>
        <source>Draw spools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/spools.py" line="66"/>
        <source>Spools: {}, together {}. Their limits and their site joints are under Rules.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/selection.py" line="48"/>
        <source>{} is selected as a whole. Pick a face of it, or deselect it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/strainer.py" line="29"/>
        <source>Strainer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="174"/>
        <source>The name of a piping spec, or the path of its file; none for bare tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="55"/>
        <source>Least gap to obstacles and other pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="96"/>
        <source>Thickness, counted in the clearance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="76"/>
        <source>Least straight pipe between two fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="104"/>
        <source>Straight pipe at each nozzle, in outside diameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="63"/>
        <source>In outside diameters; 0 for long-radius elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="112"/>
        <source>Bend the pipe instead of welding in elbows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="85"/>
        <source>Pipe that a bend is worth; below 0 for the fuzzy compromise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="120"/>
        <source>The line must drain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="128"/>
        <source>Run close to structure and beside other pipes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="135"/>
        <source>How close to structure counts as close</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="142"/>
        <source>The angles that elbows may have; empty for any</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="151"/>
        <source>Least fall towards the lowest nozzle, per length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="161"/>
        <source>A branch joins the next larger size, or any</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="181"/>
        <source>Reducers at level nozzles are flat on top</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="188"/>
        <source>Level pipe keeps so far over the aisles; 0 for no such rule</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="196"/>
        <source>Run side by side with other pipelines, undersides level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="203"/>
        <source>Place hangers, stands and shared bars</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="210"/>
        <source>Between two supports; 0 for that of the size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="210"/>
        <source>By size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="219"/>
        <source>The longest hanger; stands and brackets are shorter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="226"/>
        <source>The longest side of a spool&apos;s box; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="236"/>
        <source>Its other two sides; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="246"/>
        <source>The heaviest spool, in kg; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="256"/>
        <source>Spools are joined by welds or sockets, or by flanges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="124"/>
        <source>Apply this route to see its longest unsupported span.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="282"/>
        <source>Cost {cost}: its length, and {extra} for each bend (the rule {rule}).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="22"/>
        <source>coupling</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="18"/>
        <source>pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="21"/>
        <source>reducer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="23"/>
        <source>olet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/strainer.py" line="42"/>
        <source>strainer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/strainer.py" line="42"/>
        <source>strainer&apos;s leg</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="99"/>
        <source>valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="104"/>
        <source>valve&apos;s stem</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="105"/>
        <source>valve&apos;s handwheel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/supports.py" line="13"/>
        <source>hanger</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/supports.py" line="14"/>
        <source>stand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/supports.py" line="15"/>
        <source>bracket</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/supports.py" line="16"/>
        <source>shared bar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="35"/>
        <source>Flange and blind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="36"/>
        <source>Cap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="37"/>
        <source>Open end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/blind.py" line="43"/>
        <source>blind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/envelopes.py" line="24"/>
        <source>cap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/spacer.py" line="31"/>
        <source>spacer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="268"/>
        <source>Reach</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="268"/>
        <source>Handwheels lie between these two heights over a floor; empty for any height</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/angle_valve.py" line="22"/>
        <source>Angle valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/bellows.py" line="20"/>
        <source>Bellows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/bellows.py" line="26"/>
        <source>bellows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/control_valve.py" line="25"/>
        <source>Control valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/control_valve.py" line="34"/>
        <source>actuator</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/flange_pair.py" line="23"/>
        <source>Pair of flanges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/meter.py" line="20"/>
        <source>Flow meter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/meter.py" line="24"/>
        <source>meter&apos;s head</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/meter.py" line="31"/>
        <source>meter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/relief_valve.py" line="23"/>
        <source>Relief valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/spectacle.py" line="20"/>
        <source>Spectacle blind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/spectacle.py" line="29"/>
        <source>spectacle blind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/strainer.py" line="22"/>
        <source>room for the strainer&apos;s screen</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/union.py" line="18"/>
        <source>Union</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/union.py" line="26"/>
        <source>union</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/valve.py" line="62"/>
        <source>Screw-down non-return valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="55"/>
        <source>Add item</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Put a valve or another item where the pipe was clicked, or at the selected nozzle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="31"/>
        <source>Where it has most room</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="33"/>
        <source>Turned by {:g}°</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="35"/>
        <source>Bolted face to face</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="36"/>
        <source>To the nozzle, or to the item before it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="37"/>
        <source>Turned against the flow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="40"/>
        <source>It must lie level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="42"/>
        <source>From face to face, or from the centre of an angle valve; 0 for the spec&apos;s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="69"/>
        <source>Tag</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="73"/>
        <source>Stem</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="75"/>
        <source>Maker&apos;s figures and needs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="76"/>
        <source>Outside diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="78"/>
        <source>Kv</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="79"/>
        <source>Straight before</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="80"/>
        <source>Straight after</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="106"/>
        <source>Anywhere</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="55"/>
        <source>Edit item</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="68"/>
        <source>Items come from a spec, and this pipeline has none yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="93"/>
        <source>The fluid enters at {}. Drag the item to slide it along the pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="142"/>
        <source>At its point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="150"/>
        <source>Anywhere, in the order of the list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="53"/>
        <source>The fluid enters here</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="161"/>
        <source>Item</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="162"/>
        <source>Remove item</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="89"/>
        <source>Flip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="90"/>
        <source>Turn the stem</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/part_field.py" line="18"/>
        <source>Use the two selected faces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/part_field.py" line="40"/>
        <source>{}: the fluid enters at {} and leaves at {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/part_field.py" line="40"/>
        <source>Select the inlet of your shape. Then hold Ctrl, and select its outlet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/own_part.py" line="22"/>
        <source>part</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="94"/>
        <source>The usual size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/gauge.py" line="31"/>
        <source>Pressure gauge</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/gauge.py" line="55"/>
        <source>gauge</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="11"/>
        <source>Reducer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/vent.py" line="25"/>
        <source>Vent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/vent.py" line="25"/>
        <source>Drain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="275"/>
        <source>Vents</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="275"/>
        <source>Each high point gets a vent; this needs a spec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="282"/>
        <source>Drains</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="282"/>
        <source>Each low point gets a drain; this needs a spec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/gasket.py" line="18"/>
        <source>clamp</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/nozzles.py" line="43"/>
        <source>Add an olet by itself. Select only the side of the existing pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="93"/>
        <source>{}: an olet on existing pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="47"/>
        <source>The Report view has further notes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/comparison.py" line="21"/>
        <source>Compare with list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/exchange_actions.py" line="60"/>
        <source>Export lists</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Put a nozzle on each selected face, circular edge or datum; or a tee on a pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Join the selected nozzles in a pipeline or a ring</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Make pipelines and valves from an .xlsx or CSV file, or from the selected spreadsheets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Route line from pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Select a pipe and a face. A line of its own joins the face to a tee on that pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="20"/>
        <source>Make station</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Give the selected control valve or filter block valves, a drain and a bypass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Compare with list…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show how the model differs from a line list or a valve list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Export lists…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Write the line list and the valve list as an .xlsx workbook or as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="55"/>
        <source>Line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/comparison.py" line="29"/>
        <source>Compare again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/comparison.py" line="42"/>
        <source>The model agrees with the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/item.py" line="49"/>
        <source>Between {} and {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="38"/>
        <source>Olet on existing pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/olet.py" line="20"/>
        <source>Add olet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/olet.py" line="23"/>
        <source>{part} is taken for existing pipe with a diameter of {od}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="58"/>
        <source>System</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="118"/>
        <source>A pipeline needs at least two nozzles, and a ring needs one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="23"/>
        <source>As usual</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="27"/>
        <source>As the item</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="31"/>
        <source>With a drain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="32"/>
        <source>Block valves</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="33"/>
        <source>Bypass valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/station.py" line="34"/>
        <source>Bypass size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="23"/>
        <source>As the site joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="24"/>
        <source>Weld</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="33"/>
        <source>Tee {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="33"/>
        <source>Add tee</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="56"/>
        <source>On</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="57"/>
        <source>Before</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="58"/>
        <source>After</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="63"/>
        <source>The router places the tee. Only items with a tag are listed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="69"/>
        <source>{} has been deleted. Choose another pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="76"/>
        <source>Choose the pipeline that the tee is on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="79"/>
        <source>Click the pipe of {} first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="59"/>
        <source>Ring main</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="50"/>
        <source>As its line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/tee.py" line="52"/>
        <source>Near the clicked point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export hole list…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write the plate, line, place, size and kind of each hole as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export plate drawings…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write an SVG drawing of each plate that has holes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Hold to hole</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Cut copies of plates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/plate.py" line="25"/>
        <source>Penetrable plate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Let pipes cross the selected bulkhead, deck, wall or slab</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/frames.py" line="22"/>
        <source>Ship&apos;s frames</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Let drawings and lists give frame, side and height above base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Make a copy of each crossed plate, with its holes cut</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Open example: workboat</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>A steel boat whose systems cross its bulkheads and its deck</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Open example: workboat without pipes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>The boat&apos;s steel and equipment, and its lists, for the second tutorial</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/plate_chooser.py" line="14"/>
        <source>All that are marked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/frames.py" line="25"/>
        <source>Give frame, side and height above base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/frames.py" line="33"/>
        <source>The origin is at frame 0, on the centreline and the base line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/frames.py" line="36"/>
        <source>Spacing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/frames.py" line="37"/>
        <source>If the spacing varies, type a frame and its distance in mm on each line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/frames.py" line="56"/>
        <source>Each line must be a frame and its distance, such as &quot;10 6000&quot;, not &quot;{}&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/plate.py" line="30"/>
        <source>Its plate is gone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/plate.py" line="32"/>
        <source>Tight: a welded sleeve or bulkhead piece</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/plate.py" line="33"/>
        <source>Open: a collar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="36"/>
        <source>Pipe may pass, but no flange or valve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/penetration.py" line="26"/>
        <source>sleeve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/penetration.py" line="27"/>
        <source>bulkhead piece</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/penetration.py" line="28"/>
        <source>collar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/components/penetration.py" line="30"/>
        <source>hole</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="289"/>
        <source>Cross plates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="289"/>
        <source>The marked plates that the pipe may cross</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="297"/>
        <source>Cost of a hole</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="297"/>
        <source>Pipe that one crossing of a plate is worth</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="304"/>
        <source>Gap round a hole</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="304"/>
        <source>From a hole to the plate&apos;s edge, to another hole and to a stiffener</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="313"/>
        <source>In a tight plate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="313"/>
        <source>The part in which the pipe crosses a tight plate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="313"/>
        <source>Welded sleeve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="313"/>
        <source>Flanged bulkhead piece</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="325"/>
        <source>Sleeve length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="325"/>
        <source>The length of a welded sleeve; it is longer in a thick wall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="334"/>
        <source>Plate to joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="334"/>
        <source>Least distance from a crossed plate to a weld, a flange or a fitting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/plate.py" line="29"/>
        <source>Pipes may cross the highlighted plates: {}. Their shapes are not changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/volume.py" line="44"/>
        <source>Distance to joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Route the selected pipelines, or all; routes that are there change as little as can be</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Changes and issue</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show what has changed since the last revision, and issue the next</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="70"/>
        <source>Route afresh</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Search new routes for the selected pipelines, or all, and show what they save</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show insulation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show or hide the insulation round the pipes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="29"/>
        <source>New</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="30"/>
        <source>Changed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="31"/>
        <source>Cancelled</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="37"/>
        <source>Revisions</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="39"/>
        <source>Rev</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="39"/>
        <source>Date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="54"/>
        <source>Note</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="43"/>
        <source>What</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="43"/>
        <source>Change</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="48"/>
        <source>Use the usual</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="51"/>
        <source>Choose…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="120"/>
        <source>Title block</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="53"/>
        <source>Project</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="73"/>
        <source>Issue revision {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="89"/>
        <source>Nothing is issued yet. An issue fixes the numbers and the sheets.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="91"/>
        <source>Since revision {letter}, spools: {spools}; holes: {holes}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="95"/>
        <source>No pipeline has changed since revision {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="96"/>
        <source>Pipelines out of date: {}. Route them first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="37"/>
        <source>Kept</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="38"/>
        <source>Stretched</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="39"/>
        <source>Mended</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="41"/>
        <source>Gave way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="71"/>
        <source>Search new routes, and show what they would save</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="72"/>
        <source>Replace the routes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="257"/>
        <source>The new routes would save {} of pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="258"/>
        <source>The new routes would need {} more pipe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="260"/>
        <source>Bends saved: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="260"/>
        <source>Bends added: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="260"/>
        <source>Holes saved: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="260"/>
        <source>Holes added: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="265"/>
        <source>Pipelines that would change: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="265"/>
        <source>Pipelines that would lose their routes: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="265"/>
        <source>Spools that would be replaced: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="265"/>
        <source>Issued spools among those: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="265"/>
        <source>Holes that would move: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="273"/>
        <source>Nothing is changed yet. Close keeps the routes as they are.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/insulation.py" line="25"/>
        <source>No routed pipeline has insulation. Set its thickness under Rules.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/views.py" line="104"/>
        <source>{} stays, because it keeps the issued numbers from being used again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/design.py" line="25"/>
        <source>Service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/design.py" line="25"/>
        <source>Design pressure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/design.py" line="25"/>
        <source>Test pressure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/design.py" line="25"/>
        <source>Design temperature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/design.py" line="25"/>
        <source>Design class</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/design.py" line="25"/>
        <source>Coating</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="343"/>
        <source>Root gap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="343"/>
        <source>Pipe is cut so much shorter for each butt weld</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="352"/>
        <source>Fit allowance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="352"/>
        <source>A closing piece is cut so much longer, and is fitted on site</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Export flow sheet…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/exchange/exports.py" line="72"/>
        <source>Write the inputs, the method and each section&apos;s flow and pressure as HTML</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="34"/>
        <source>Flow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show the velocities and pressures in the pipes, and the system curve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="28"/>
        <source>A name, or a density and a viscosity: 850 kg/m³; 12 mPa·s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/lines.py" line="25"/>
        <source>Fluid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="31"/>
        <source>Temperature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="32"/>
        <source>Give each nozzle a pressure, or the flow that leaves the pipe there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="66"/>
        <source>Flow out, {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="66"/>
        <source>Pressure, {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="66"/>
        <source>K of entry or exit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/flow_fields.py" line="66"/>
        <source>NPSH needed, {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="38"/>
        <source>Closed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/item_fields.py" line="39"/>
        <source>No fluid passes it. It is built the same either way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="41"/>
        <source>Loss</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="40"/>
        <source>Fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/alternatives.py" line="126"/>
        <source>Length: {length}. Highest velocity: {velocity}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="38"/>
        <source>Colour by velocity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="39"/>
        <source>Colour by pressure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="41"/>
        <source>Velocity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="49"/>
        <source>Flow out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="64"/>
        <source>Pressure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="57"/>
        <source>System curve</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="88"/>
        <source>No pipeline has a flow yet. Select a pipeline, and give it a fluid and flows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="90"/>
        <source>Pipelines with findings: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="136"/>
        <source>Pressure on the way to {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="156"/>
        <source>Select one pipeline first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="293"/>
        <source>Highest velocity: {velocity}. Loss: {loss}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="10"/>
        <source>Elbow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="12"/>
        <source>Arm of a tee</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="13"/>
        <source>Branch of a tee</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/messages/flow.py" line="14"/>
        <source>Entry or exit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="361"/>
        <source>Roughness</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="361"/>
        <source>Of the pipe&apos;s inside; below 0 for that of its material</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="361"/>
        <source>By material</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="361"/>
        <source>Of the pipe&apos;s inside</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="373"/>
        <source>Highest velocity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="373"/>
        <source>Of the fluid, in m/s; 0 for the usual limit of that fluid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="373"/>
        <source>By fluid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="385"/>
        <source>Highest pressure loss</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rules.py" line="385"/>
        <source>By friction and fittings in one pipeline, in bar; 0 for no limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Set the rules of the selected pipelines, or of all if none is selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/design_fields.py" line="15"/>
        <source>Data</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="162"/>
        <source>Items</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="37"/>
        <source>Tick the rules that differ from those for all pipelines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="84"/>
        <source>Rules for {} pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/rules.py" line="95"/>
        <source>The pipelines differ. While it is half ticked, each keeps its rule</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="27"/>
        <source>Usual rules</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="28"/>
        <source>Bends and fittings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="29"/>
        <source>Drains, vents and reach</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="30"/>
        <source>Spans and structure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="31"/>
        <source>Plates and holes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="32"/>
        <source>Spools and welds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/model/rule_entries.py" line="33"/>
        <source>Limits of the flow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Colour by system</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="127"/>
        <source>The pipe needs a new stub on {}, where you clicked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/between_faces.py" line="131"/>
        <source>No stub: use the centre of a flat face, or an olet on a cylinder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/stub.py" line="64"/>
        <source>Add stub</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/nozzles.py" line="27"/>
        <source>Add new stubs by themselves. Deselect the flanges and pipe ends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/nozzles.py" line="46"/>
        <source>A new stub where I clicked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/nozzles.py" line="55"/>
        <source>An olet on existing pipe</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/nozzles.py" line="55"/>
        <source>At the face&apos;s centre</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Select flanges or click on shells, and a pipe joins them; or a pipe and a face, for a branch</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Table of lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show or hide the table of all pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Edit lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Set the system, spec, size and fluid of the selected pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="23"/>
        <source>Number lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Set the pattern for line numbers, and number the pipelines by it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show line numbers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show or hide the number of each pipeline in the 3D view</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show tags</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show or hide the tags of valves and other items</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show flow arrows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Give all pipelines the colours of their systems again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/stub_fields.py" line="35"/>
        <source>No flange: a plain end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/stub_fields.py" line="38"/>
        <source>Such as DN50, DN50 Sch 80 or 42x2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/stub_fields.py" line="45"/>
        <source>Flange</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/fields/way_out.py" line="32"/>
        <source>{}, and route it again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/dock.py" line="34"/>
        <source>Lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/dock.py" line="39"/>
        <source>Only with findings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/dock.py" line="62"/>
        <source>Filter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/dock.py" line="123"/>
        <source>Lines shown: {} of {}. With findings: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="26"/>
        <source>Number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="26"/>
        <source>Status</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="26"/>
        <source>Findings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="38"/>
        <source>Out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="39"/>
        <source>Edited</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="40"/>
        <source>Not routed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="41"/>
        <source>Routed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="81"/>
        <source>{} (auto)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="81"/>
        <source>auto</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="82"/>
        <source>{}, locked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/lines/rows.py" line="114"/>
        <source>By the pattern, its number is now {}. Use Number lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/lines.py" line="33"/>
        <source>Edit {} lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/lines.py" line="67"/>
        <source>The lines differ</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/nozzle.py" line="138"/>
        <source>Its stub…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="26"/>
        <source>Now</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="26"/>
        <source>New number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="27"/>
        <source>### is the counter. The fields are {system}, {size} and {spec}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="28"/>
        <source>Pattern</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="45"/>
        <source>Lines that get a new number: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/pipeline.py" line="48"/>
        <source>The next line number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/route.py" line="196"/>
        <source>Remedy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/stub.py" line="34"/>
        <source>On the other side of the surface</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/stub.py" line="66"/>
        <source>A new stub on {}, where you clicked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/stub.py" line="83"/>
        <source>{} has no nozzle. Add a nozzle to its end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/signs.py" line="59"/>
        <source>No routed pipeline is shown.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/signs.py" line="60"/>
        <source>No item in a routed pipeline has a tag.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Add or edit stub</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="63"/>
        <source>Fluid and flows…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/flow.py" line="64"/>
        <source>Nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="64"/>
        <source>Bounds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/space.py" line="64"/>
        <source>Building</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="47"/>
        <source>Issue</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/table.py" line="55"/>
        <source>Show or hide the direction of the flow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/lines.py" line="37"/>
        <source>Each ticked field is set on all selected lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="47"/>
        <source>To renumber an issued line or a line that you have named, select it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/numbers.py" line="51"/>
        <source>Issued lines that get a new number: {}. The workshop will get them as new lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/scene/signs.py" line="61"/>
        <source>The direction of the flow is not known in any routed pipeline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/background/progress_dialog.py" line="53"/>
        <source>Working…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/panels/revisions.py" line="93"/>
        <source>Green means new. Orange means changed. Violet means cancelled.</source>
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
    <message>
        <location filename="../ui/preferences.ui" line="91"/>
        <source>Line numbers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../ui/preferences.ui" line="95"/>
        <source>### is the counter. The fields are {system}, {size} and {spec}</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Workbench</name>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/workbench.py" line="28"/>
        <source>PipeRoute</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/workbench.py" line="17"/>
        <source>Routes pipes between nozzles, round the equipment</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="17"/>
        <source>Surroundings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="18"/>
        <source>Nozzles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="19"/>
        <source>Pipelines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="23"/>
        <source>Items</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="24"/>
        <source>Steer by hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="28"/>
        <source>Show</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="32"/>
        <source>Workshop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="33"/>
        <source>Export</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <location filename="../../PipeRouteWorkbench/gui/commands/menus.py" line="37"/>
        <source>Open example</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>

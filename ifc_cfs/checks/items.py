"""Every node of the load path as an item, in an order in which each finds what it depends on already sized."""

from ifc_cfs.checks.anchors import HoldDownAnchor, TrackAnchors
from ifc_cfs.checks.column_bases import ColumnBase
from ifc_cfs.checks.concrete_below import footing_under
from ifc_cfs.checks.diaphragms import DiaphragmItem
from ifc_cfs.checks.foundations import Foundation, MissingSupport
from ifc_cfs.checks.frame import Frame, tie_mark
from ifc_cfs.checks.girders import GirderItem
from ifc_cfs.checks.hold_downs import HoldDown
from ifc_cfs.checks.item import Item
from ifc_cfs.checks.joists import Joists
from ifc_cfs.checks.moment_frames import FramePart, MomentFrame
from ifc_cfs.checks.posts import Pack
from ifc_cfs.checks.roofs import PitchedRoof
from ifc_cfs.checks.shear_walls import ShearWall
from ifc_cfs.checks.struts import Collector
from ifc_cfs.checks.studs import Studs
from ifc_cfs.checks.walls import Cladding
from ifc_cfs.loadpath.graph import Node
from ifc_cfs.structure.bays import PITCHED
from ifc_cfs.structure.model import Bay, Post

POSTS = ("chord", "jamb", "post", "column")


def bay_item(frame: Frame, node: Node) -> Joists:
    bay: Bay = node.member
    # Planes that meet at a ridge or valley bend the rafters there, however slight their pitch.
    pitched = max(deck.slope for deck in bay.decks) > (PITCHED if len(bay.decks) == 1 else PITCHED / 5)
    spans_a_slope = pitched and not bay.strips[0].cantilever
    return (PitchedRoof if spans_a_slope else Joists).as_loaded(frame, node)


def all_items(frame: Frame) -> list[Item]:
    """Call it once, on the final analysis: it puts hold-downs and their anchors into the graph."""
    path = frame.path
    portals = [MomentFrame(frame, node) for node in path.nodes("moment_frame")]
    parts = {
        mark: FramePart(frame, path[mark], portal)
        for portal in portals
        for mark in (
            *(each.id for each in portal.segment.columns),
            *(each.id for each in portal.segment.beams),
        )
    }
    for column in (each for portal in portals for each in portal.segment.columns if each.grounded):
        path.interpose(column.id, f"{column.id}-A", "anchor")
    packs = [Pack.as_loaded(frame, node) for node in path.nodes(*POSTS) if node.id not in parts]
    tied = [pack for pack in packs if pack.needs_tie]
    for pack in tied:
        path.interpose(pack.id, tie_mark(pack.post), "hold_down")
        if pack.post.grounded:
            path.interpose(tie_mark(pack.post), f"{tie_mark(pack.post)}-A", "anchor")
    standing_in = [node for node in path.nodes("foundation") if isinstance(node.member, Node)]
    grounds = [node for node in path.nodes("foundation") if node not in standing_in]
    footings = {node.id: footing_under(frame, node.member) for node in grounds}

    def anchor(node: Node) -> Item:
        footing = footings[next(iter(path.graph.successors(node.id)))]
        if node.member.id in parts:
            return ColumnBase(parts[node.member.id], node, footing)
        return (HoldDownAnchor if isinstance(node.member, Post) else TrackAnchors)(frame, node, footing)

    return [
        *(Studs.as_loaded(frame, node) for node in path.nodes("bearing_wall", "partition")),
        *(Cladding(frame, node) for node in path.nodes("cladding")),
        *packs,
        *(HoldDown(frame, path[tie_mark(pack.post)], pack.forces) for pack in tied),
        *(ShearWall(frame, node) for node in path.nodes("shear_wall")),
        *(bay_item(frame, node) for node in path.nodes("joists")),
        *(GirderItem(frame, node) for node in path.nodes("header", "beam") if node.id not in parts),
        *portals,
        *parts.values(),
        *(DiaphragmItem(frame, node) for node in path.nodes("diaphragm")),
        *(Collector(frame, node) for node in path.nodes("collector")),
        *map(anchor, path.nodes("anchor")),
        *(Foundation(frame, node, footings) for node in grounds),
        *(MissingSupport(frame, node) for node in (*path.nodes("missing_support"), *standing_in)),
    ]

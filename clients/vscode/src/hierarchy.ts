/** The tree of the inferred class hierarchy. */

import { basename } from "node:path";
import * as vscode from "vscode";
import { inert } from "./messages";
import * as protocol from "./protocol";
import type { Server } from "./server";

/** A class may stand in several places, which `path` tells apart. */
export interface Place extends protocol.ClassNode {
  uri: string;
  path: string;
  isOnlyChild: boolean;
}

export class HierarchyView implements vscode.TreeDataProvider<Place>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;

  private readonly view: vscode.TreeView<Place>;
  private readonly listener: vscode.Disposable;
  private shown = { uri: "", state: "" };

  constructor(private readonly server: Server) {
    const options = { treeDataProvider: this, showCollapseAll: true };
    this.view = vscode.window.createTreeView("ontols.hierarchy", options);
    this.listener = server.onDidChange(() => this.update());
  }

  dispose(): void {
    this.listener.dispose();
    this.view.dispose();
  }

  async getChildren(parent?: Place): Promise<Place[]> {
    const { uri, state } = this.shown;
    if (state !== "ready" && state !== "partial" && !parent) {
      this.view.message = state === "failed" || state === "stopped" ? "No reasoner." : "Reasoning…";
      return [];
    }
    try {
      const found = await this.server.request(protocol.hierarchy, { uri, iri: parent?.iri });
      if (!parent) this.view.message = remark(found);
      const above = parent?.path ?? uri;
      const isOnlyChild = found.nodes.filter((node) => !node.unsatisfiable).length === 1;
      return found.nodes.map((node) => ({
        ...node,
        uri,
        isOnlyChild,
        path: `${above} ${node.iri}`,
      }));
    } catch (error) {
      this.view.message = `Save to see the hierarchy. (${inert((error as Error).message)})`;
      return [];
    }
  }

  getTreeItem(place: Place): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isNothing = place.unsatisfiable && place.hasChildren;
    const item = new vscode.TreeItem(
      isNothing ? "Unsatisfiable" : inert(place.name),
      !place.hasChildren ? None : isNothing || place.isOnlyChild ? Expanded : Collapsed,
    );
    const remarks = [
      ...place.equivalents.map((name) => `≡ ${name}`),
      place.inferred && "inferred",
      place.deprecated && "deprecated",
      place.detail,
    ];
    item.id = place.path;
    item.description = inert(remarks.filter(Boolean).join(" · "));
    item.tooltip = place.iri;
    item.iconPath = place.unsatisfiable
      ? new vscode.ThemeIcon("error", new vscode.ThemeColor("errorForeground"))
      : new vscode.ThemeIcon(place.inferred ? "lightbulb" : "symbol-class");
    const subject = { uri: place.uri, iri: place.iri };
    item.command = { command: "ontols.reveal", title: "Go to Definition", arguments: [subject] };
    return item;
  }

  /** While the reasoner works on a save, the former tree stays, and with it what is unfolded. */
  private update(): void {
    const { root } = this.server;
    const uri = root?.uri.toString() ?? "";
    const state = this.server.stateOf(uri);
    const former = this.shown;
    this.shown = { uri, state };
    this.view.title = root && basename(root.fileName);
    if (uri !== former.uri || (state !== former.state && state !== "reasoning")) {
      this.changed.fire(undefined);
    }
  }
}

function remark(found: { nodes: unknown[]; caveats: string[]; inconsistent: boolean }) {
  if (found.inconsistent) return "The ontology is inconsistent, so it has no hierarchy.";
  if (found.caveats.length) return "Partial: more may follow. The problems list says why.";
  return found.nodes.length ? undefined : "There are no classes.";
}

// The map's colours. Things that must be told apart differ in lightness or width as well as in hue.

import { isDark, type Shading } from "../state/settings.js";

const LIGHT = {
  land: "#f1f0ec",
  /** From afar, streets stand on a patch of their own, which gives a town its shape. */
  country: "#e8e8e1",
  town: "#f9f8f4",
  water: "#c3dbe9",
  park: "#dae7d0",
  minor: "#ffffff",
  minorFar: "#d3d0c7",
  main: "#ffffff",
  casing: "#bdb9ad",
  motorway: "#e4dfd0",
  label: "#5d5c60",
  halo: "#ffffff",
  ink: "#1c1b29",
  bus: "#3f9b93",
  rail: "#5f6672",
  route: "#4b3bcf",
  avoid: "#b8430f",
  /** From little to much. */
  ramp: ["#fff3c4", "#fed98e", "#fe9929", "#d95f0e", "#8c2d04"],
  /** Okabe and Ito's colours, for kept plans and BiasSpan's trees. */
  series: ["#d55e00", "#0072b2", "#007a59", "#cc79a7", "#e69f00", "#56b4e9"],
};

const DARK: Palette = {
  land: "#16171d",
  country: "#111216",
  town: "#1c1d25",
  water: "#152838",
  park: "#19271f",
  minor: "#2f313c",
  minorFar: "#31333e",
  main: "#393c49",
  casing: "#434655",
  motorway: "#464554",
  label: "#a9abb8",
  halo: "#16171d",
  ink: "#f0f0f6",
  bus: "#3f9b93",
  rail: "#9aa1ad",
  route: "#a99fff",
  avoid: "#ff9a66",
  ramp: ["#33261c", "#63391a", "#a85a14", "#e8951f", "#ffe08a"],
  series: ["#ff8f45", "#56b4e9", "#2fc79b", "#e79ac4", "#f0e442", "#c9cbd6"],
};

export type Palette = typeof LIGHT;

export const palette = () => (isDark.value ? DARK : LIGHT);

/** A shaded layer's colour for each band. Distance has only two. */
export function rampOf(layer: Shading): string[] {
  return palette().ramp.filter((_, band) => layer !== "far_from_stops" || band % 2 === 1);
}

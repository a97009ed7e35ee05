import type { LucideIcon } from '@lucide/svelte';
import AudioWaveform from '@lucide/svelte/icons/audio-waveform';
import ChartNoAxesColumnDecreasing from '@lucide/svelte/icons/chart-no-axes-column-decreasing';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Layers from '@lucide/svelte/icons/layers';
import LibraryBig from '@lucide/svelte/icons/library-big';
import type { Component } from 'svelte';
import CompareView from '../compare/CompareView.svelte';
import DesignView from '../design/DesignView.svelte';
import LibraryView from '../library/LibraryView.svelte';
import PhantomView from '../phantom/PhantomView.svelte';
import ProtocolView from '../protocol/ProtocolView.svelte';
import type { ViewId } from '../state/navigation.svelte.ts';

export const VIEWS: { id: ViewId; label: string; icon: LucideIcon; component: Component }[] = [
  { id: 'design', label: 'Design', icon: AudioWaveform, component: DesignView },
  { id: 'compare', label: 'Compare', icon: Layers, component: CompareView },
  { id: 'library', label: 'Library', icon: LibraryBig, component: LibraryView },
  { id: 'phantom', label: 'Phantom', icon: FlaskConical, component: PhantomView },
  { id: 'protocol', label: 'Protocol', icon: ChartNoAxesColumnDecreasing, component: ProtocolView },
];

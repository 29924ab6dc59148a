// Do not edit. The library's glossary is written here by
//     python -m bondlib._page_form book/_app/assess/glossary.js
export default {
  "groups": [
    {
      "title": "Section",
      "folded": false,
      "fields": [
        {
          "column": "width_mm",
          "name": "Width",
          "unit": "mm",
          "help": "Of the web, if there is a flange. For a slab, any strip.",
          "required": true,
          "choices": null
        },
        {
          "column": "height_mm",
          "name": "Height",
          "unit": "mm",
          "help": "Overall, with any flange.",
          "required": true,
          "choices": null
        },
        {
          "column": "cover_mm",
          "name": "Clear cover",
          "unit": "mm",
          "help": "To the outer layer of tension bars, not to the stirrups.",
          "required": true,
          "choices": null
        }
      ]
    },
    {
      "title": "Bars",
      "folded": false,
      "fields": [
        {
          "column": "bar_diameter_mm",
          "name": "Bar diameter",
          "unit": "mm",
          "help": "Of a sound tension bar. A size such as #6 or 20M will do.",
          "required": true,
          "choices": null
        },
        {
          "column": "bar_count",
          "name": "Tension bars",
          "unit": "",
          "help": "In all layers. For a slab, give the spacing instead.",
          "required": true,
          "choices": null
        },
        {
          "column": "anchorage_length_mm",
          "name": "Anchorage length",
          "unit": "mm",
          "help": "From the critical section to the bar's end. If empty, the anchorage is NOT checked.",
          "required": false,
          "choices": null
        }
      ]
    },
    {
      "title": "Stirrups",
      "folded": false,
      "fields": [
        {
          "column": "stirrup_diameter_mm",
          "name": "Stirrup diameter",
          "unit": "mm",
          "help": "When sound. Give 0 if there are known to be none.",
          "required": false,
          "choices": null
        },
        {
          "column": "stirrup_spacing_mm",
          "name": "Stirrup spacing",
          "unit": "mm",
          "help": "Along the beam.",
          "required": false,
          "choices": null
        }
      ]
    },
    {
      "title": "Materials",
      "folded": false,
      "fields": [
        {
          "column": "fc_mpa",
          "name": "Concrete strength",
          "unit": "MPa",
          "help": "The mean of cylinders, not a characteristic or cube strength.",
          "required": true,
          "choices": null
        },
        {
          "column": "fy_mpa",
          "name": "Yield strength",
          "unit": "MPa",
          "help": "Of a sound tension bar.",
          "required": true,
          "choices": null
        }
      ]
    },
    {
      "title": "Corrosion and demand",
      "folded": false,
      "fields": [
        {
          "column": "mass_loss_pct",
          "name": "Mass loss",
          "unit": "%",
          "help": "The mean of the tension bars: 8 means 8 %. Give this, a crack, a diameter or a pit.",
          "required": false,
          "choices": null
        },
        {
          "column": "crack_width_mm",
          "name": "Crack width",
          "unit": "mm",
          "help": "Of the crack along the bars, not across them. Alone, it is a weak measure.",
          "required": false,
          "choices": null
        },
        {
          "column": "moment_demand_knm",
          "name": "Moment demand",
          "unit": "kN m",
          "help": "At the critical section, with your own load factors.",
          "required": false,
          "choices": null
        }
      ]
    },
    {
      "title": "Flange, slab, layers and top bars",
      "folded": true,
      "fields": [
        {
          "column": "flange_width_mm",
          "name": "Flange width",
          "unit": "mm",
          "help": "The effective width, web included. Give its depth too.",
          "required": false,
          "choices": null
        },
        {
          "column": "flange_depth_mm",
          "name": "Flange depth",
          "unit": "mm",
          "help": "The thickness of the flange.",
          "required": false,
          "choices": null
        },
        {
          "column": "effective_depth_mm",
          "name": "Effective depth",
          "unit": "mm",
          "help": "To the centroid of the tension bars. If empty, it follows from the cover and layers.",
          "required": false,
          "choices": null
        },
        {
          "column": "bar_spacing_mm",
          "name": "Bar spacing",
          "unit": "mm",
          "help": "Between the centres of a slab's bars, in place of their count.",
          "required": false,
          "choices": null
        },
        {
          "column": "bar_layers",
          "name": "Layers of bars",
          "unit": "",
          "help": "Of the tension bars. If empty, one.",
          "required": false,
          "choices": null
        },
        {
          "column": "side_cover_mm",
          "name": "Side cover",
          "unit": "mm",
          "help": "Clear, to the corner bars. If empty, it is no less than the cover.",
          "required": false,
          "choices": null
        },
        {
          "column": "top_bar_count",
          "name": "Top bars",
          "unit": "",
          "help": "The bars in compression.",
          "required": false,
          "choices": null
        },
        {
          "column": "top_bar_diameter_mm",
          "name": "Top bar diameter",
          "unit": "mm",
          "help": "Of the bars in compression.",
          "required": false,
          "choices": null
        }
      ]
    },
    {
      "title": "Hooks, laps, and plain or top-cast bars",
      "folded": true,
      "fields": [
        {
          "column": "end_anchorage",
          "name": "Bar ends",
          "unit": "",
          "help": "How the tension bars end.",
          "required": false,
          "choices": [
            "straight",
            "hook"
          ]
        },
        {
          "column": "lap_length_mm",
          "name": "Lap length",
          "unit": "mm",
          "help": "Of a lap of all the bars at the critical section. Leave it empty if there is none.",
          "required": false,
          "choices": null
        },
        {
          "column": "bar_surface",
          "name": "Bar surface",
          "unit": "",
          "help": "Plain bars have no ribs.",
          "required": false,
          "choices": [
            "ribbed",
            "plain"
          ]
        },
        {
          "column": "bar_position",
          "name": "Bar position",
          "unit": "",
          "help": "Of the tension bars when cast. Top bars bond less well, and resist a hogging moment.",
          "required": false,
          "choices": [
            "bottom",
            "top"
          ]
        }
      ]
    },
    {
      "title": "Pits, spalling and other corrosion",
      "folded": true,
      "fields": [
        {
          "column": "residual_diameter_mm",
          "name": "Residual diameter",
          "unit": "mm",
          "help": "The mean of the cleaned bars.",
          "required": false,
          "choices": null
        },
        {
          "column": "pit_depth_mm",
          "name": "Pit depth",
          "unit": "mm",
          "help": "Of the deepest pit, below the cleaned surface around it.",
          "required": false,
          "choices": null
        },
        {
          "column": "stirrup_loss_pct",
          "name": "Loss of the stirrups",
          "unit": "%",
          "help": "Their loss of mass: 30 means 30 %.",
          "required": false,
          "choices": null
        },
        {
          "column": "spalled",
          "name": "Cover spalled",
          "unit": "",
          "help": "Whether the cover has come off, or sounds hollow, where the bars are anchored.",
          "required": false,
          "choices": [
            "no",
            "yes"
          ]
        }
      ]
    },
    {
      "title": "Shear",
      "folded": true,
      "fields": [
        {
          "column": "shear_span_mm",
          "name": "Shear span",
          "unit": "mm",
          "help": "From the support to the load. If empty, shear is NOT checked.",
          "required": false,
          "choices": null
        },
        {
          "column": "shear_demand_kn",
          "name": "Shear demand",
          "unit": "kN",
          "help": "At the support, with your own load factors. It needs a shear span.",
          "required": false,
          "choices": null
        },
        {
          "column": "stirrup_legs",
          "name": "Legs of a stirrup",
          "unit": "",
          "help": "The upright legs of one stirrup. If empty, two.",
          "required": false,
          "choices": null
        },
        {
          "column": "stirrup_fy_mpa",
          "name": "Yield strength of the stirrups",
          "unit": "MPa",
          "help": "If empty, that of mild steel.",
          "required": false,
          "choices": null
        }
      ]
    }
  ],
  "sample": {
    "id": "B1",
    "width_mm": 300,
    "height_mm": 500,
    "cover_mm": 35,
    "bar_diameter_mm": 20,
    "bar_count": 4,
    "fc_mpa": 33,
    "fy_mpa": 500,
    "mass_loss_pct": 8,
    "crack_width_mm": null,
    "anchorage_length_mm": 1500,
    "stirrup_diameter_mm": 8,
    "stirrup_spacing_mm": 200,
    "end_anchorage": "straight",
    "bar_surface": "ribbed"
  },
  "examples": {
    "starter": "four rectangular beams, with the most usual columns",
    "all-columns": "the same beams, with every column",
    "car-park": "T-beams with two layers of bars, top steel and a demand",
    "bridge-deck": "a slab in inches, by bar spacing, with top-cast bars and a lap",
    "old-beam": "plain, hooked and pitted bars and rusted stirrups, with shear"
  },
  "methods": [
    "0.2",
    "0.1"
  ],
  "units": {
    "si": "SI: mm, kN, kN m",
    "us": "US: in, kip, kip ft"
  },
  "mostBytes": 400000000
};
